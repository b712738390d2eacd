import type { ComfyApi } from './ComfyApi'
import type { JobList } from './JobList'
import { labelIn } from './labels'
import { searchHistory, spotsIn, type QueueSpot } from './listings'
import { requestBehind } from './prompts'
import type { HistoryItem, PromptRequest, QueueItem } from './protocol'
import { runEventsOf } from './runEvents'
import type { JobFacts, TrackedJob } from './TrackedJob'
import { asIds, asRecord } from './untrusted'

/** The server announces a job's end before it writes the history entry. */
const HISTORY_RETRIES_MS = [50, 200, 1_000, 4_000]
/** A longer queue is read in outline where that will do: in full, each job brings its workflow. */
const SHORT_QUEUE = 8

interface ReconcilerOwner {
  /** Whether a reply to a submission is awaited. */
  submitting(): boolean
  onListed(spots: QueueSpot[]): void
  /** A job of this client was found in the queue, as after a reload. */
  onFound(job: TrackedJob, request: PromptRequest): void
  /** The job has learnt all that its history entry tells. */
  onHistory(job: TrackedJob, item: HistoryItem): void
  /** The last chance to learn that these jobs were taken off the server on purpose. */
  beforeGivingUp(ids: string[]): Promise<void> | undefined
}

/** Learns from the server's queue and history what the socket did not tell. */
export class Reconciler {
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

  /** Takes up jobs that are over, in the order given. Resolves to those that history lacks. */
  recall(ids: string[]): Promise<string[]> {
    return searchHistory(this.api, ids, (item) =>
      this.applyHistory(this.jobs.add(this.factsOf(item)), item),
    )
  }

  stop(): void {
    this.stopped = true
    this.pauses.forEach(clearTimeout)
  }

  /** The job counts as being collected meanwhile, so that its end does not ask history again. */
  private applyHistory(job: TrackedJob, item: HistoryItem): void {
    if (this.stopped) return
    const wasCollecting = this.collecting.has(job.id)
    this.collecting.add(job.id)
    for (const event of runEventsOf(item)) job.apply(event, Date.now())
    this.owner.onHistory(job, item)
    if (!wasCollecting) this.collecting.delete(job.id)
  }

  private async pass(): Promise<void> {
    if (this.stopped) return
    // The answer may be too old for a job that we learn of, or that is moved, during the request.
    const revisions = new Map(this.jobs.onServer.map((job) => [job.id, job.revision]))
    const isCurrent = (job: TrackedJob): boolean => revisions.get(job.id) === job.revision
    const expected = [...revisions.keys(), ...this.jobs.strangers]
    const heardRunning = this.jobs.running.map(({ id }) => id)

    const spots = await this.readQueue(revisions.size > SHORT_QUEUE)
    if (this.stopped) return
    for (const { id, number, isRunning } of spots) {
      const job = this.jobs.byId.get(id)
      if (job && isCurrent(job)) job.number = number
      job?.foundInQueue(isRunning, Date.now())
    }
    const listed = new Set(spots.map(({ id }) => id))
    if (heardRunning.some((id) => listed.has(id)) && !spots.some(({ isRunning }) => isRunning))
      this.api.kind.noteDistributed()
    this.owner.onListed(spots)

    const absent = expected.filter(
      (id) => !listed.has(id) && this.jobs.byId.get(id)?.active !== false,
    )
    await this.accountFor(absent, isCurrent)
  }

  /** Adds the jobs that are new to us. */
  private async readQueue(isLong: boolean): Promise<QueueSpot[]> {
    const outline = isLong && (await this.api.getQueueOutline())
    if (outline && outline.every(({ id }) => this.jobs.byId.get(id)?.needsPrompt === false))
      return outline

    const queue = await this.api.getQueue()
    for (const item of this.stopped ? [] : [...queue.Running, ...queue.Pending]) {
      const isNew = !this.jobs.byId.has(item.id)
      const facts = this.factsOf(item)
      const job = isNew ? this.adopt(facts) : this.jobs.add(facts)
      if (job && isNew && !job.external) this.owner.onFound(job, requestBehind(item))
    }
    return spotsIn(queue)
  }

  /** Settles the jobs that are not in the queue. */
  private async accountFor(ids: string[], isCurrent: (job: TrackedJob) => boolean): Promise<void> {
    const missing = await searchHistory(this.api, ids, (item) => {
      const job = this.jobs.byId.get(item.id) ?? this.adopt(this.factsOf(item))
      if (job) this.applyHistory(job, item)
    })
    if (missing.length) await this.owner.beforeGivingUp(missing)
    for (const id of this.stopped ? [] : missing) {
      const job = this.jobs.byId.get(id)
      if (!job) this.adopt({ id })
      else if (job.isOnServer && isCurrent(job)) job.giveUp()
    }
  }

  /** One of our own is left alone while its reply, which brings its owner, may still come. */
  private adopt(facts: JobFacts): TrackedJob | undefined {
    return !facts.external && this.owner.submitting() ? undefined : this.jobs.add(facts)
  }

  private factsOf({ id, prompt: [number, , prompt, extraData, targets] }: QueueItem): JobFacts {
    const external = asRecord(extraData).client_id !== this.api.clientId
    return { id, ...labelIn(extraData), external, number, prompt, targets: asIds(targets) }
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
