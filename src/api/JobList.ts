import type { JobChange } from './Job'
import type { RunEvent } from './runEvents'
import { TrackedJob, type JobFacts } from './TrackedJob'

const ENDED_JOBS_KEPT = 64
/** Of these only the newest matters, or the newest for each node. */
const SUPERSEDED = new Set<RunEvent['type']>(['step', 'states', 'preview', 'text'])

interface HeldEvent {
  event: RunEvent
  at: number
}

/**
 * The jobs that we know. Events of any other job are held back until it is added, so that no
 * change is ever reported for a job whose owner is still to be learnt.
 */
export class JobList {
  readonly byId = new Map<string, TrackedJob>()
  private readonly held = new Map<string, HeldEvent[]>()
  private readonly activeJobs = new Set<TrackedJob>()
  private readonly runningJobs = new Set<TrackedJob>()
  private readonly ended = new Set<string>()

  constructor(private readonly report: (change: JobChange) => void) {}

  get active(): TrackedJob[] {
    return [...this.activeJobs]
  }

  get running(): TrackedJob[] {
    return [...this.runningJobs]
  }

  get onServer(): TrackedJob[] {
    return this.active.filter((job) => job.isOnServer)
  }

  get isAnyOnServer(): boolean {
    for (const job of this.activeJobs) if (job.isOnServer) return true
    return false
  }

  /** The jobs that have sent events and are not in the list yet. */
  get strangers(): string[] {
    return [...this.held.keys()]
  }

  add(facts: JobFacts): TrackedJob {
    const known = this.byId.get(facts.id)
    known?.learnPrompt(facts.prompt, facts.targets)
    if (facts.nodeErrors) known?.learnNodeErrors(facts.nodeErrors)
    if (known) return known
    const job = new TrackedJob(facts, (change) => {
      if (change.kind === 'status') this.file(job)
      this.report(change)
    })
    this.byId.set(job.id, job)
    if (job.active) this.file(job)
    const held = this.held.get(job.id) ?? []
    this.held.delete(job.id)
    this.report({ kind: 'status', job })
    for (const { event, at } of held) job.apply(event, at)
    return job
  }

  deliver(id: string, event: RunEvent): void {
    const at = Date.now()
    const job = this.byId.get(id)
    if (job) return job.apply(event, at)
    const earlier = (this.held.get(id) ?? []).filter((held) => !supersedes(event, held.event))
    this.held.set(id, [...earlier, { event, at }])
  }

  private file(job: TrackedJob): void {
    const include = <Item>(set: Set<Item>, item: Item, belongs: boolean): void =>
      void (belongs ? set.add(item) : set.delete(item))
    include(this.activeJobs, job, job.active)
    include(this.runningJobs, job, job.status === 'running')
    // A job whose outcome is unknown stays for as long as the user can send it again.
    include(this.ended, job.id, !job.active && !(job.status === 'unknown' && job.isKept))
    for (const oldest of this.ended) {
      if (this.ended.size <= ENDED_JOBS_KEPT) return
      this.ended.delete(oldest)
      this.byId.delete(oldest)
    }
  }
}

function supersedes(newer: RunEvent, older: RunEvent): boolean {
  const nodeOf = (event: RunEvent) => ('node' in event ? event.node : undefined)
  return SUPERSEDED.has(newer.type) && newer.type === older.type && nodeOf(newer) === nodeOf(older)
}
