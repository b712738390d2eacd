import type { ExecutionId } from '@/workflow/prompt'
import type { Clients } from '../Clients'
import type { Display } from '../nodes/NodeType'
import { encodePreview } from '../pixels/codec'
import type { Picture } from '../pixels/Picture'
import type { Job } from './Job'

const PLAIN_PREVIEW = 1
const TEXT = 3
const PREVIEW_WITH_METADATA = 4
const JPEG = 1

/** Each `progress_state` lists every node so far, so a long job sends them at intervals. */
const LONG_JOB = { nodes: 100, intervalMs: 200 }

interface NodeState {
  value: number
  max: number
  state: 'running' | 'finished'
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

const counted = (text: string): Buffer[] => [uint32(Buffer.byteLength(text)), Buffer.from(text)]

/** Tells a job's client how it is going, in ComfyUI's messages. */
export class Reporter {
  private readonly states = new Map<ExecutionId, NodeState>()
  private statesSentAt = 0
  private statesAreBehind = false

  constructor(
    private readonly job: Job,
    private readonly clients: Clients,
  ) {}

  milestone(type: string, details: Record<string, unknown> = {}): void {
    if (this.statesAreBehind) this.sendStates()
    const data = { ...details, prompt_id: this.job.id, timestamp: Date.now() }
    this.job.milestones.push([type, data])
    this.send(type, data)
  }

  started(node: ExecutionId): void {
    this.setState(node, { value: 0, max: 1, state: 'running' })
    this.send('executing', { node, display_node: node })
  }

  async progress(node: ExecutionId, value: number, max: number, picture: Picture): Promise<void> {
    this.setState(node, { value, max, state: 'running' })
    const method = this.job.extraData.preview_method ?? 'default'
    if (method !== 'default' && method !== 'none') this.preview(node, await encodePreview(picture))
    this.send('progress', { value, max, node })
  }

  text(node: ExecutionId, text: string): void {
    this.sendBinary(uint32(TEXT), ...counted(node), Buffer.from(text))
  }

  finished(node: ExecutionId, output: Display | undefined): void {
    if (output) {
      this.job.displays.set(node, output)
      this.send('executed', { node, display_node: node, output })
    }
    const max = this.states.get(node)?.max ?? 1
    this.setState(node, { value: max, max, state: 'finished' })
  }

  private preview(node: ExecutionId, jpeg: Buffer): void {
    if (!this.clients.wantsPreviewMetadata(this.job.clientId)) {
      return this.sendBinary(uint32(PLAIN_PREVIEW), uint32(JPEG), jpeg)
    }
    const metadata = JSON.stringify({ ...this.idsOf(node), image_type: 'image/jpeg' })
    this.sendBinary(uint32(PREVIEW_WITH_METADATA), ...counted(metadata), jpeg)
  }

  private idsOf(node: ExecutionId): Record<string, string | null> {
    return {
      node_id: node,
      prompt_id: this.job.id,
      display_node_id: node,
      parent_node_id: null,
      real_node_id: node,
    }
  }

  private setState(node: ExecutionId, state: NodeState): void {
    this.states.set(node, state)
    this.statesAreBehind =
      this.states.size > LONG_JOB.nodes && Date.now() < this.statesSentAt + LONG_JOB.intervalMs
    if (!this.statesAreBehind) this.sendStates()
  }

  private sendStates(): void {
    const nodes = [...this.states].map(([id, state]) => [id, { ...state, ...this.idsOf(id) }])
    this.send('progress_state', { nodes: Object.fromEntries(nodes) })
    this.statesSentAt = Date.now()
    this.statesAreBehind = false
  }

  private send(type: string, data: object): void {
    this.clients.send(type, { ...data, prompt_id: this.job.id }, this.job.clientId)
  }

  private sendBinary(...parts: Buffer[]): void {
    this.clients.sendRaw(Buffer.concat(parts), this.job.clientId)
  }
}
