import { Emitter } from '@/base/Emitter'
import { cancel } from './cancel'
import type { ComfyApi } from './ComfyApi'
import { ContactMonitor, type Contact } from './ContactMonitor'
import { readJson } from './http'
import type { Job, JobChange } from './Job'
import { JobList } from './JobList'
import type { QueueSpot } from './listings'
import type { PromptReply, PromptRequest, ServerMessage } from './protocol'
import { Reconciler } from './Reconciler'
import { jobIdOf, queueCountIn, runEventOf, type RunEvent } from './runEvents'
import { SavedFiles } from './SavedFiles'
import type { ConnectionState } from './ServerSocket'
import { SubmissionWatcher } from './SubmissionWatcher'
import type { JobFacts, TrackedJob } from './TrackedJob'
import { asRecord } from './untrusted'
import { Watchdog } from './Watchdog'

export type { Job, JobError, JobFault, JobLabel, JobStatus, NodeRun, NodeState } from './Job'

/** `queue` says that `queueCount` or `contact` changed, the jobs' order, or which of them are kept. */
export type RunChange = JobChange | { kind: 'queue'; job?: undefined; executionId?: undefined }

export interface RunTrackerOptions {
  /** Milliseconds of silence on the socket, with jobs in the queue, before the server is asked. */
  pollInterval?: number
}

/** What the `Outbox` needs to hear of. None of these rejects. */
export interface JobObserver {
  add(job: TrackedJob, request: PromptRequest): void
  noteStatus(job: TrackedJob): void
  read(ids: string[]): Promise<void>
  cancel(jobs: readonly Job[]): Promise<void>
}

/** Counts lag behind replies and events, so they get this long to agree before the queue is read. */
const COUNT_GRACE_MS = 150
/** A minute by default, which is about what a worker's first job takes to start. */
const POLLS_IN_LONG_SILENCE = 12

/** The state of every job on a server, kept from its events and checked against its queue. */
export class RunTracker {
  readonly changes = new Emitter<[RunChange]>()
  private readonly list = new JobList((change) => this.report(change))
  private readonly submissions: SubmissionWatcher
  private readonly reconciler: Reconciler
  private readonly watchdog: Watchdog
  private readonly monitor: ContactMonitor
  private readonly savedFiles = new SavedFiles(() => !this.api.kind.isDistributed)
  private readonly subscriptions: (() => void)[]
  private outbox?: JobObserver
  private count = 0
  private countTimer?: ReturnType<typeof setTimeout>
  private disposed = false
  /** The job of the last event. Plain previews and text name no job, and belong to this one. */
  private speakingJob?: string
  /** What a new socket is told of the running job, which is not named. */
  private unclaimed?: RunEvent

  constructor(
    private readonly api: ComfyApi,
    { pollInterval = 5_000 }: RunTrackerOptions = {},
  ) {
    this.submissions = new SubmissionWatcher({
      track: (facts, request) => {
        const job = this.list.add(facts)
        this.outbox?.add(job, request)
        return job
      },
      onIdle: () => this.checkCountSoon(),
    })
    this.reconciler = new Reconciler(api, this.list, {
      submitting: () => this.submissions.busy,
      onListed: (spots) => this.listed(spots),
      onFound: (job, request) => this.outbox?.add(job, request),
      onHistory: (job, { prompt: [, , prompt] }) => this.savedFiles.check(job, prompt),
      beforeGivingUp: (ids) => this.outbox?.read(ids),
    })
    this.watchdog = new Watchdog(
      {
        poll: () => this.poll(),
        expectsMessages: () => this.expectsEvents(),
        renewSocket: () => api.renewSocket(),
      },
      pollInterval,
    )
    this.monitor = new ContactMonitor(api, pollInterval * POLLS_IN_LONG_SILENCE, () => {
      if (!this.disposed) this.emit({ kind: 'queue' })
    })
    this.subscriptions = [
      api.messages.on((message) => this.receive(message)),
      api.submissions.on((submission) => this.submissions.observe(submission)),
      api.connectionChanges.on((state) => this.connectionChanged(state)),
    ]
    this.connectionChanged(api.connection)
  }

  /** Every active job and the most recently ended ones, by id, oldest first. */
  get jobs(): ReadonlyMap<string, Job> {
    return this.list.byId
  }

  get activeJobs(): Job[] {
    return this.list.active
  }

  get runningJobs(): Job[] {
    return this.list.running
  }

  /** A workflow's nodes can show one job's progress. Where several run, it is the oldest's. */
  watchedJobOf(owner: string): Job | undefined {
    return this.list.running.find((job) => job.owner === owner)
  }

  get clientId(): string {
    return this.api.clientId
  }

  /** The jobs that wait, or those that are paused, in the order in which they will run. */
  lineOf(status: 'waiting' | 'paused'): Job[] {
    return this.list.active
      .filter((job) => job.status === status)
      .sort((a, b) => a.number - b.number)
  }

  /** How many jobs the server has waiting or running, those of other clients included. */
  get queueCount(): number {
    return this.count
  }

  get contact(): Contact {
    return this.monitor.state
  }

  /** Takes up a job that was queued past `api.queuePrompt`. */
  accept(reply: PromptReply, request: PromptRequest): void {
    this.submissions.accept(reply, request)
  }

  /**
   * Withdraws the jobs that wait and interrupts those that run. Some servers agree and carry on,
   * so a job's status changes only when it has really stopped.
   * @returns The jobs that the server is known to carry on with.
   */
  cancel(jobs: readonly Pick<Job, 'id'>[]): Promise<Job[]> {
    const known = jobs.flatMap(({ id }) => this.known(id) ?? [])
    return cancel(this.api, this, known, this.outbox)
  }

  /** Brings every job up to date with the server's queue and history. Connecting does this too. */
  refresh(): Promise<void> {
    return this.reconciler.refresh()
  }

  /** Takes up jobs that are over, with their results. Resolves to the ids that history lacks. */
  recall(ids: string[]): Promise<string[]> {
    return this.reconciler.recall(ids)
  }

  attach(outbox: JobObserver): void {
    this.outbox = outbox
  }

  /** For the outbox, like `attach`, `track` and `noteRearranged`. */
  known(id: string): TrackedJob | undefined {
    return this.list.byId.get(id)
  }

  track(facts: JobFacts): TrackedJob {
    return this.list.add(facts)
  }

  noteRearranged(): void {
    if (this.disposed) return
    this.watchWhileBusy()
    this.checkCountSoon()
    this.emit({ kind: 'queue' })
  }

  /** Stops listening and clears every timer. */
  dispose(): void {
    this.disposed = true
    for (const unsubscribe of this.subscriptions) unsubscribe()
    clearTimeout(this.countTimer)
    this.watchdog.stop()
    this.reconciler.stop()
  }

  private receive(message: ServerMessage): void {
    this.watchdog.onMessage()
    if (message.type === 'status') {
      this.setCount(queueCountIn(asRecord(message.data).status) ?? this.count)
      return this.checkCountSoon()
    }
    const event = runEventOf(message)
    if (!event) return
    this.monitor.noteJobEvent()
    const id = jobIdOf(message) ?? this.speakingJob
    if (id === undefined) {
      if (event.type === 'executing') this.unclaimed = event
    } else if (event.type === 'dequeued') this.dequeued(id)
    else this.deliver(id, event)
  }

  private deliver(id: string, event: RunEvent): void {
    this.speakingJob = id
    this.unclaimed = undefined
    const firstHeard = !this.jobs.has(id) && !this.list.strangers.includes(id)
    this.list.deliver(id, event)
    if (this.jobs.has(id) || this.submissions.busy) return
    if (firstHeard) this.refreshQuietly()
    else this.checkCountSoon()
  }

  /** The distributed server says this before a job's last events, and may never send those. */
  private dequeued(id: string): void {
    const job = this.list.byId.get(id)
    if (job?.active) void this.reconciler.collect(job)
  }

  private report(change: JobChange): void {
    if (this.disposed) return
    if (change.kind === 'status') this.statusChanged(change.job as TrackedJob)
    this.emit(change)
  }

  /** A listener that throws must not leave an event half applied, or fail an accepted submission. */
  private emit(change: RunChange): void {
    try {
      this.changes.emit(change)
    } catch (error) {
      console.error(error)
    }
  }

  private statusChanged(job: TrackedJob): void {
    this.watchWhileBusy()
    this.outbox?.noteStatus(job)
    if (!job.concluded) return
    this.savedFiles.check(job)
    void this.reconciler.collect(job)
  }

  private watchWhileBusy(): void {
    const isBusy = this.list.isAnyOnServer
    this.watchdog.setEnabled(isBusy)
    this.monitor.setExpecting(isBusy)
  }

  private expectsEvents(): boolean {
    return this.list.onServer.some((job) => !job.external)
  }

  private connectionChanged(state: ConnectionState): void {
    this.speakingJob = this.unclaimed = undefined
    for (const job of this.list.running) job.noteGap()
    this.monitor.noteConnection()
    if (state !== 'connected') return
    this.reconciler.stopWaiting()
    this.refreshQuietly()
  }

  private listed(spots: QueueSpot[]): void {
    const ours = spots.find(({ id, isRunning }) => isRunning && this.known(id)?.external === false)
    if (ours && this.unclaimed) this.deliver(ours.id, this.unclaimed)
    if (this.list.isAnyOnServer) this.emit({ kind: 'queue' })
  }

  private setCount(count: number): void {
    if (count === this.count) return
    this.count = count
    this.emit({ kind: 'queue' })
  }

  /** All that we hear of other clients' jobs is that the queue changed. */
  private checkCountSoon(): void {
    if (this.countTimer !== undefined || this.disposed || this.inStep()) return
    this.countTimer = setTimeout(() => {
      this.countTimer = undefined
      if (!this.submissions.busy && !this.inStep()) this.refreshQuietly()
    }, COUNT_GRACE_MS)
  }

  private inStep(): boolean {
    const { onServer, strangers } = this.list
    if (onServer.length !== this.count || strangers.length > 0) return false
    return !onServer.some((job) => job.external)
  }

  /** The count is asked for first, because the queue itself can run to megabytes. */
  private async poll(): Promise<boolean> {
    void this.monitor.check(this.expectsEvents())
    const known = this.count
    const count = queueCountIn(await readJson(this.api.fetchApi('/prompt'))) ?? known
    const missedNews = count !== known || count !== this.list.onServer.length
    // A count that the socket brought meanwhile may be the newer one.
    if (this.count === known) this.setCount(count)
    if (missedNews || !this.inStep()) await this.refresh()
    return missedNews
  }

  /** A failure shows as the connection's state, and the next poll or connection tries again. */
  private refreshQuietly(): void {
    this.refresh().catch(() => {})
  }
}
