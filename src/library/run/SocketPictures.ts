import type { ComfyApi } from '@/api/ComfyApi'
import type { ServerMessage } from '@/api/protocol'
import { jobIdOf, runEventOf } from '@/api/runEvents'
import type { Job, RunTracker } from '@/api/RunTracker'
import { Emitter } from '@/base/Emitter'
import type { ExecutionId, Prompt } from '@/workflow'

/** SaveImageWebsocket, and the nodes of packs that are named like it. */
const SENDER_TYPE = /(save|send).*image.*web_?socket/i

export interface SentPictures {
  nodeId: ExecutionId
  pictures: Blob[]
  /** Some did not arrive. The server keeps no copy. */
  isIncomplete: boolean
}

interface Sent {
  pictures: Blob[]
  /** The node counts a step for each picture of its batch. */
  announced: number
}

interface Patience {
  timeoutMs: number
  signal?: AbortSignal
}

interface Received {
  byNode: Map<ExecutionId, Sent>
  hasEnded: boolean
  /** The socket was down at some time while the job was in the queue. */
  hasGap: boolean
}

/**
 * Keeps the results that nodes send over the socket. They come in the same frames as a sampler's
 * previews, so only the node that sends them tells them apart.
 */
export class SocketPictures {
  /** The nodes of the prompt that send their results this way. */
  readonly senders: ExecutionId[]
  private readonly jobs = new Map<string, Received>()
  private readonly changes = new Emitter()
  /** Older servers' frames name no job or node, and belong to the one that was last heard of. */
  private speaker: { job?: string; node?: ExecutionId } = {}

  constructor(
    private readonly api: ComfyApi,
    tracker: RunTracker,
    prompt: Prompt,
  ) {
    this.senders = Object.keys(prompt).filter((id) => SENDER_TYPE.test(prompt[id].class_type))
    if (!this.senders.length) return
    api.messages.on((message) => {
      this.receive(message)
      this.changes.emit()
    })
    api.connectionChanges.on(() => {
      this.speaker = {}
      for (const { id } of tracker.activeJobs) this.receivedFor(id).hasGap = true
      this.changes.emit()
    })
  }

  /** What the nodes of a job that is over have sent. Hands each picture out once. */
  async take(job: Job, patience: Patience): Promise<SentPictures[]> {
    if (!this.senders.length) return []
    const received = this.receivedFor(job.id)
    const succeeded = job.status === 'succeeded'
    if (succeeded) await this.caughtUp(received, patience)
    this.jobs.delete(job.id)
    return this.senders.map((nodeId) => {
      const { pictures = [], announced = 0 } = received.byNode.get(nodeId) ?? {}
      // A node on a blocked branch sends nothing, which only a socket that missed nothing can tell.
      const expected = Math.max(announced, received.hasEnded && !received.hasGap ? 0 : 1)
      return { nodeId, pictures, isIncomplete: succeeded && pictures.length < expected }
    })
  }

  /** History may tell of a job's end while its pictures are still on their way. */
  private caughtUp(received: Received, { timeoutMs, signal }: Patience): Promise<void> {
    return new Promise((resolve) => {
      const settle = (): void => {
        stop()
        clearTimeout(timer)
        signal?.removeEventListener('abort', settle)
        resolve()
      }
      const look = (): void => {
        const isComing =
          !received.hasEnded && !received.hasGap && this.api.connection === 'connected'
        if (!isComing || signal?.aborted) settle()
      }
      const timer = setTimeout(settle, timeoutMs)
      const stop = this.changes.on(look)
      signal?.addEventListener('abort', settle)
      look()
    })
  }

  private receive(message: ServerMessage): void {
    const event = runEventOf(message)
    const id = jobIdOf(message) ?? this.speaker.job
    if (!event || event.type === 'dequeued' || id === undefined) return
    const received = this.receivedFor(id)
    if (event.type === 'started') {
      // A job starts over when its worker is lost.
      received.byNode.clear()
      this.speaker = { job: id }
    } else if (event.type === 'executing') this.speaker = { job: id, node: event.node }
    else if (event.type === 'ended') {
      received.hasEnded = true
    } else if (event.type === 'preview') {
      this.sentBy(received, event.node ?? this.speaker.node)?.pictures.push(event.blob)
    } else if (event.type === 'step' || event.type === 'states') {
      for (const { node, max } of event.type === 'step' ? [event] : event.nodes) {
        // Every node begins at 0 of 1, whether or not it will send anything.
        const sent = max > 1 && this.sentBy(received, node)
        if (sent) sent.announced = max
      }
    }
  }

  private sentBy({ byNode }: Received, node?: ExecutionId): Sent | undefined {
    if (node === undefined || !this.senders.includes(node)) return undefined
    if (!byNode.has(node)) byNode.set(node, { pictures: [], announced: 0 })
    return byNode.get(node)
  }

  private receivedFor(id: string): Received {
    const received = this.jobs.get(id) ?? { byNode: new Map(), hasEnded: false, hasGap: false }
    this.jobs.set(id, received)
    return received
  }
}
