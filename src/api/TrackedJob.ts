import { isRecord } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import type { ExecutionId } from '@/workflow/prompt'
import type {
  BatchLabel,
  Job,
  JobChange,
  JobError,
  JobFault,
  JobLabel,
  JobStatus,
  NodeRun,
} from './Job'
import { mergeFaults } from './jobFaults'
import { JobNodes } from './JobNodes'
import { planOf, type PlannedNode } from './plan'
import type { NodeErrors } from './protocol'
import type { Ending, RunEvent } from './runEvents'
import { validationProblems } from './validationProblems'

export interface JobFacts extends JobLabel {
  id: string
  external?: boolean
  number?: number
  status?: 'waiting' | 'unknown'
  isUnsent?: boolean
  prompt?: unknown
  /** The output nodes to run. Without them, every node of the prompt is expected to. */
  targets?: ExecutionId[]
  nodeErrors?: NodeErrors
}

/** When a job ran, as far as one clock tells. */
export interface Span {
  start?: number
  end?: number
}

const skipsIn = (nodeErrors: NodeErrors): JobFault[] =>
  validationProblems(nodeErrors).map((problem) => ({ kind: 'skipped', ...problem }))

/** Reduces the events of one job to its state. */
export class TrackedJob implements Job {
  readonly id: string
  readonly owner?: string
  readonly name?: string
  readonly batch?: BatchLabel
  readonly knownSince = Date.now()
  /** When we heard of its start and its end. */
  readonly heardSpan: Span = {}
  readonly serverSpan: Span = {}
  nodeErrors: NodeErrors
  faults: readonly JobFault[]
  external: boolean
  number: number
  status: JobStatus
  isKept = false
  isUnsent: boolean
  /** We have asked for it to be dropped, so if it is gone, it was cancelled. */
  isWithdrawn = false
  /** Counts what the outbox did to it. An answer asked for before that may be out of date. */
  revision = 0
  error?: JobError
  restarts = 0
  startedAt?: number
  duration?: number
  /** The outbox has it, or is taking it to or from the server. */
  private isHeld: boolean
  /** Whether we heard all since it started, missed events until now, or have heard more since. */
  private hearing: 'whole' | 'gap' | 'resumed' = 'gap'
  /** The titles of the nodes that have to run. */
  private planned = new Map<ExecutionId, PlannedNode>()
  /** Unknown for a job that only the distributed server's history tells of. */
  private cachedNodes?: ReadonlySet<ExecutionId>
  private readonly table: JobNodes

  constructor(
    facts: JobFacts,
    private readonly report: (change: JobChange) => void,
  ) {
    this.id = facts.id
    this.owner = facts.owner
    this.name = facts.name
    this.batch = facts.batch
    this.external = facts.external ?? false
    this.nodeErrors = facts.nodeErrors ?? {}
    this.faults = skipsIn(this.nodeErrors)
    this.number = facts.number ?? 0
    this.isUnsent = this.isHeld = facts.isUnsent ?? false
    this.status = facts.status ?? 'waiting'
    this.learnPrompt(facts.prompt, facts.targets)
    this.table = new JobNodes((kind, executionId) => report({ kind, job: this, executionId }))
  }

  get active(): boolean {
    return this.status === 'waiting' || this.status === 'paused' || this.status === 'running'
  }

  /** Whether the server's queue should list it. */
  get isOnServer(): boolean {
    return this.active && !this.isHeld
  }

  /** Progress cannot be worked out without it, and is heard only of our own jobs. */
  get needsPrompt(): boolean {
    return !this.external && this.planned.size === 0
  }

  get nodes(): ReadonlyMap<ExecutionId, NodeRun> {
    return this.table.runs
  }

  get runningNode(): ExecutionId | undefined {
    return this.table.newestRunning
  }

  get progress(): number {
    if (this.status === 'succeeded') return 1
    let [done, total] = [0, 0]
    for (const { weight } of this.planned.values()) total += weight
    for (const [id, { state, value, max }] of this.nodes) {
      const weight = this.planned.get(id)?.weight ?? 1
      if (!this.planned.has(id)) total += weight
      if (state === 'cached') total -= weight
      else if (state === 'finished') done += weight
      else if (max > 0) done += weight * clamp(value / max, 0, 1)
    }
    return total > 0 ? done / total : 0
  }

  /** Whether the server has said how the job ended, as opposed to our not finding it. */
  get concluded(): boolean {
    return !this.active && this.status !== 'unknown' && this.status !== 'cancelled'
  }

  learnPrompt(prompt: unknown, targets?: ExecutionId[]): void {
    if (isRecord(prompt) && this.planned.size === 0) this.planned = planOf(prompt, targets)
  }

  /** For a job that was known before the server accepted it. */
  learnNodeErrors(nodeErrors: NodeErrors): void {
    this.nodeErrors = { ...this.nodeErrors, ...nodeErrors }
    this.addFaults(skipsIn(nodeErrors))
  }

  addFaults(faults: readonly JobFault[]): void {
    const all = mergeFaults(this.faults, faults)
    if (all.length === this.faults.length) return
    this.faults = all
    this.report({ kind: 'fault', job: this })
  }

  /** Nothing if we cannot tell. */
  wasCached(node: ExecutionId): boolean | undefined {
    return this.cachedNodes?.has(node) ?? (this.hearing === 'whole' ? false : undefined)
  }

  titleOf(node: ExecutionId): string {
    return this.planned.get(node)?.title ?? node
  }

  keep(facts: { external: boolean; number: number; isUnsent: boolean; isHeld: boolean }): void {
    const wasUnsent = this.isUnsent
    Object.assign(this, facts, { isKept: true, isWithdrawn: false })
    this.revision++
    if (wasUnsent && !this.isUnsent && this.status === 'waiting')
      this.report({ kind: 'status', job: this })
  }

  /** Its stored request is gone, which for an active job means that a window cancelled it. */
  disown(): void {
    this.isKept = this.isHeld = false
    this.isWithdrawn = true
    this.revision++
  }

  /** It is known to be off the server. What it did there before is void. */
  setAside(status: 'waiting' | 'paused' | 'unknown'): void {
    if (this.concluded) return
    if (status === 'unknown') return this.end({ type: 'ended', status }, Date.now())
    this.table.clear()
    this.startedAt = undefined
    this.setStatus(status)
  }

  putBack(): void {
    if (this.status === 'paused' || this.status === 'unknown') this.setStatus('waiting')
  }

  /** It is in neither the queue nor the history. */
  giveUp(): void {
    const status = this.isWithdrawn && this.status !== 'running' ? 'cancelled' : 'unknown'
    this.end({ type: 'ended', status }, Date.now())
  }

  /** The queue may be older than the last event, so it never takes a job a step back. */
  foundInQueue(running: boolean, at: number): void {
    if (running && !this.concluded) this.markRunning(at)
    else if (this.status === 'unknown') this.setStatus('waiting')
  }

  /** The socket was lost, so times that span this moment would be wrong. */
  noteGap(): void {
    this.hearing = 'gap'
    this.table.stopClocks()
  }

  /** @param at When the event arrived. */
  apply(event: RunEvent, at: number): void {
    if (event.type === 'started') {
      this.hearing = 'whole'
      this.heardSpan.start = at
      this.serverSpan.start = event.time
    }
    this.reduce(event, at)
    if (this.hearing !== 'gap' || this.runningNode === undefined) return
    this.hearing = 'resumed'
    this.table.stopClocks()
  }

  private reduce(event: RunEvent, at: number): void {
    const { table } = this
    // These four can follow the job's end, when they come from history or are overtaken.
    if (event.type === 'ended') return this.end(event, at)
    if (event.type === 'output') return table.addOutput(event, event.output, at)
    if (event.type === 'cached') return this.markCached(event.nodes, at)
    if (event.type === 'blocked') {
      const executionId = event.node && table.shownId({ node: event.node })
      return this.addFaults([{ kind: 'blocked', executionId, message: event.message }])
    }
    if (this.concluded || event.type === 'dequeued') return

    if (event.type === 'started' && this.nodes.size > 0) this.restart(at)
    this.markRunning(at)
    switch (event.type) {
      case 'executing':
        return table.start(table.shownId(event), at)
      case 'states':
        return table.setStates(event.nodes, at)
      case 'text':
        return table.setText(table.shownId(event), event.text, at)
      case 'step':
      case 'preview': {
        const id = event.node ? table.shownId({ ...event, node: event.node }) : this.runningNode
        if (id === undefined) return
        return event.type === 'step'
          ? table.step(id, event, at)
          : table.setPreview(id, event.blob, at)
      }
    }
  }

  /** The server also lists cached nodes that a partial run does not need. */
  private markCached(ids: ExecutionId[], at: number): void {
    this.cachedNodes = new Set(ids)
    for (const id of ids)
      if (this.planned.size === 0 || this.planned.has(id)) this.table.setState(id, 'cached', at)
  }

  private markRunning(at: number): void {
    this.startedAt ??= at
    this.setStatus('running')
  }

  private restart(at: number): void {
    this.restarts++
    this.startedAt = at
    this.table.clear()
    if (this.status === 'running') this.report({ kind: 'status', job: this })
  }

  private end({ status, error, duration, time }: Ending, at: number): void {
    this.serverSpan.end ??= time
    if (time !== undefined && duration !== undefined) this.serverSpan.start ??= time - duration
    // The distributed server's history does not name the failing node, and may be read first.
    const namesNode = this.status === 'failed' && !this.error?.executionId && error?.executionId
    if (this.concluded && !namesNode) return

    this.heardSpan.end = at
    if (error) {
      const executionId = error.executionId && this.table.shownId({ node: error.executionId })
      this.error = { ...error, executionId }
      if (executionId) this.table.setState(executionId, 'failed', at)
    }
    this.table.endRunning(status === 'succeeded' ? 'finished' : 'stopped', at)
    this.table.dropPreviews()
    this.duration = duration ?? (this.hearing === 'whole' ? at - (this.startedAt ?? at) : undefined)
    if (namesNode) this.report({ kind: 'status', job: this })
    else this.setStatus(status)
  }

  private setStatus(status: JobStatus): void {
    if (status === this.status) return
    this.status = status
    if (this.active) this.duration = undefined
    this.report({ kind: 'status', job: this })
  }
}
