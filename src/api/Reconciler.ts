import type { ComfyApi } from './ComfyApi'
import type { JobList } from './JobList'
import { labelIn } from './labels'
import type { HistoryItem, QueueItem } from './protocol'
import { runEventsOf } from './runEvents'
import type { JobFacts, TrackedJob } from './TrackedJob'
import { asIds, asRecord } from './untrusted'

/** The server announces a job's end before it writes the history entry. */
const HISTORY_RETRIES_MS = [50, 200, 1_000, 4_000]
/** The distributed server's queue and history do not change in the same instant. */
const VANISHED_RETRY_MS = 100

interface ReconcilerOwner {
  /** Whether a reply to a submission is awaited. */
  submitting(): boolean
  onRunning(running: QueueItem[]): void
}

/** Learns from the server's queue and history what the socket did not tell. */
export class Reconciler {
  /** Jobs that we have asked the server to drop. */
  readonly withdrawn = new Set<string>()
  private latest: Promise<unknown> = Promise.resolve()
  private upcoming?: Promise<void>
  private readonly collecting = new Set<string>()
  private readonly pauses = new Set<ReturnType<typeof setTimeout>>()
  private stopped = false

  constructor(
    private readonly api: ComfyApi,
    private readonly jobs: JobList,
    private readonly owner: ReconcilerOwner,
  ) {}

  /** Resolves after a pass that began after the call. Passes take turns, and callers share one. */
  refresh(): Promise<void> {
    if (!this.upcoming) {
      this.upcoming = this.latest.then(() => {
        this.upcoming = undefined
        return this.pass()
      })
      this.latest = this.upcoming.catch(() => {})
    }
    return this.upcoming
  }

  /** Lets the next pass begin at once: one that began before a lost connection may never end. */
  stopWaiting(): void {
    this.latest = Promise.resolve()
    this.upcoming = undefined
  }

  /** Adds what history knows of a job that is over: outputs that we missed, or how it ended. */
  async collect(job: TrackedJob): Promise<void> {
    if (this.collecting.has(job.id)) return
    this.collecting.add(job.id)
    for (let attempt = 0; !this.stopped; attempt++) {
      const item = await this.api.getHistoryItem(job.id).catch(() => undefined)
      if (item) this.applyHistory(job, item)
      const complete = item && (job.status !== 'succeeded' || Object.keys(item.outputs).length > 0)
      if (complete || attempt === HISTORY_RETRIES_MS.length) break
      await this.pause(HISTORY_RETRIES_MS[attempt])
    }
    this.collecting.delete(job.id)
  }

  /** The job counts as being collected meanwhile, so that its end does not ask history again. */
  private applyHistory(job: TrackedJob, item: HistoryItem): void {
    if (this.stopped) return
    const wasCollecting = this.collecting.has(job.id)
    this.collecting.add(job.id)
    for (const event of runEventsOf(item)) job.apply(event, Date.now())
    if (!wasCollecting) this.collecting.delete(job.id)
  }

  stop(): void {
    this.stopped = true
    this.pauses.forEach(clearTimeout)
  }

  private async pass(): Promise<void> {
    if (this.stopped) return
    // A job that we learn of during the request may be too new for its answer.
    const expected = [...this.jobs.active.map((job) => job.id), ...this.jobs.strangers]
    const { Running, Pending } = await this.api.getQueue()
    if (this.stopped) return
    const listed = [...Running, ...Pending]
    for (const item of listed) {
      const job = this.jobs.byId.get(item.id) ?? this.adopt(this.factsOf(item))
      job?.foundInQueue(Running.includes(item), Date.now())
    }
    this.owner.onRunning(Running)
    const queued = new Set(listed.map((item) => item.id))
    await Promise.all(expected.filter((id) => !queued.has(id)).map((id) => this.accountFor(id)))
  }

  /** Settles a job that is not in the queue. */
  private async accountFor(id: string): Promise<void> {
    if (this.jobs.byId.get(id)?.active === false) return
    let item = await this.api.getHistoryItem(id)
    if (!item && !this.withdrawn.has(id)) {
      await new Promise((resolve) => setTimeout(resolve, VANISHED_RETRY_MS))
      item = await this.api.getHistoryItem(id)
    }
    if (this.stopped) return
    const known = this.jobs.byId.get(id)
    const job = known ?? this.adopt(item ? this.factsOf(item) : { id })
    if (job && item) this.applyHistory(job, item)
    else if (known?.active) {
      const cancelled = this.withdrawn.has(id) && known.status === 'waiting'
      known.apply({ type: 'ended', status: cancelled ? 'cancelled' : 'unknown' }, Date.now())
    }
  }

  /** One of our own is left alone while its reply, which brings its owner, may still come. */
  private adopt(facts: JobFacts): TrackedJob | undefined {
    return !facts.external && this.owner.submitting() ? undefined : this.jobs.add(facts)
  }

  private factsOf({ id, prompt: [, , prompt, extraData, targets] }: QueueItem): JobFacts {
    const external = asRecord(extraData).client_id !== this.api.clientId
    return { id, ...labelIn(extraData), external, prompt, targets: asIds(targets) }
  }

  /** Never resolves once stopped. */
  private pause(delay: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.stopped) return
      const timer = setTimeout(() => {
        this.pauses.delete(timer)
        resolve()
      }, delay)
      this.pauses.add(timer)
    })
  }
}
