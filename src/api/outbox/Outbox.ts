import type { Deferred } from '@/base/deferred'
import { Emitter } from '@/base/Emitter'
import { Turns } from '@/base/turns'
import { createUuid } from '@/base/uuid'
import type { ComfyApi } from '../ComfyApi'
import { ApiError } from '../errors'
import type { Job, JobLabel } from '../Job'
import { workflowIdIn } from '../labels'
import type { PromptReply } from '../protocol'
import type { RunTracker } from '../RunTracker'
import { say } from '../say'
import type { Batch } from './Batch'
import { Dispatcher } from './Dispatcher'
import { isInTransit, movedTo, type Amendment, type Entry, type Intent } from './entries'
import { renumber } from './numbers'
import type { OutboxStore } from './OutboxStore'
import { Sender } from './Sender'
import { StoredJobs } from './StoredJobs'

export interface OutboxOptions {
  store: OutboxStore
  /** Whether this window has the workflow of that owner. */
  isOpen(owner?: string): boolean
  /** Says whose job it is when a pack queues a prompt by itself, given the id of its workflow. */
  labelFor?(workflowId?: string): JobLabel | undefined
  /** Milliseconds before work that failed, or that another window had in hand, is looked at again. */
  retryDelay?: number
}

/**
 * Sends jobs, each exactly once. It also pauses and reorders them, which the server cannot do, by
 * withdrawing them and sending them again. An intent is stored before anything is done about it,
 * so whichever page is open next carries it out. A method rejects if that has to wait. `pause` and
 * `move` resolve to the jobs that they could not.
 */
export class Outbox {
  /** The server would not take a job. The entry's `onRefusal` says what became of it. */
  readonly refusals = new Emitter<[Entry, ApiError]>()
  /** Why sending has to wait for another try, and `undefined` once it goes on. */
  readonly stalls: Dispatcher['stalls']
  private readonly stored: StoredJobs
  private readonly dispatcher: Dispatcher
  private readonly store: OutboxStore
  private readonly retryDelay: number
  private readonly subscriptions: (() => void)[]
  private readonly additions = new Turns()
  /** By job, who waits for the server's reply. */
  private readonly awaited = new Map<string, Deferred<PromptReply>>()

  constructor(
    private readonly api: ComfyApi,
    private readonly tracker: RunTracker,
    { store, isOpen, labelFor, retryDelay = 3_000 }: OutboxOptions,
  ) {
    const stored = (this.stored = new StoredJobs(tracker, store, isOpen))
    this.store = store
    this.retryDelay = retryDelay
    const isOurs = ({ page }: Entry): boolean => page === store.page
    const sender = new Sender(
      api,
      {
        entries: () => [...stored.entries.values()].filter(isOurs),
        amend: (entries, amendment) =>
          stored.amend(entries, (entry) => (isOurs(entry) ? amendment(entry) : undefined)),
        readRequest: (id) => store.readRequest(id),
        hasStarted: (id) =>
          tracker.known(id)?.status === 'running' || tracker.known(id)?.concluded === true,
        clientFor: ({ label, client }) => (isOpen(label.owner) ? api.clientId : client),
        hasNewWork: () => this.dispatcher.hasNewWork,
        onSending: ({ prompt_id: id = '', prompt, partial_execution_targets: targets }) =>
          tracker.known(id)?.learnPrompt(prompt, targets),
        onSkipped: ({ id }, outputs) => {
          const fault = { kind: 'skipped', message: say('skippedUnheard') } as const
          tracker.known(id)?.addFaults(outputs.map((executionId) => ({ ...fault, executionId })))
        },
        onAccepted: ({ id }, reply) => {
          this.answer(id, reply)
          this.dispatcher.noteProgress()
        },
        onRefused: (entry, error) => {
          this.answer(entry.id, error)
          this.refusals.emit(entry, error)
        },
      },
      retryDelay,
    )
    this.dispatcher = new Dispatcher(stored, store, sender, retryDelay)
    this.stalls = this.dispatcher.stalls
    // Without storage a pack's own prompts still run. They cannot be paused, and `isKept` says so.
    const quietly = (work: Promise<unknown>): Promise<void> => work.then(noop, noop)
    tracker.attach({
      add: (job, request) => void quietly(stored.add(job, request)),
      noteStatus: (job) => {
        if (job.status === 'running' || job.concluded) sender.witness = job.id
        void quietly(stored.noteStatus(job))
      },
      read: (ids) => quietly(stored.read(ids)),
      cancel: (jobs) => quietly(this.cancel(jobs)),
    })
    this.subscriptions = [
      api.departures.on((request) => {
        request.prompt_id = createUuid()
        request.extra_data.weft ??= labelFor?.(workflowIdIn(request.extra_data))
      }),
      api.submissions.on((submission) => void quietly(stored.offer(submission))),
      api.connectionChanges.on((state) => {
        sender.witness = undefined
        if (state !== 'connected') return
        // The first job would have to wait for this.
        void api.kind.learn()
        this.dispatcher.retryNow()
      }),
      store.onChange(
        (ids) => void quietly(stored.read(ids)).then(() => this.dispatcher.retryLater()),
      ),
      stored.leftOutbox.on((id, entry) => this.answerUnheard(id, entry)),
    ]
  }

  /** Resolves once the whole batch is stored, which is before any of it is sent. */
  async add(batch: Batch): Promise<void> {
    for (const { id, reply, delta } of batch.jobs) if (delta) this.awaited.set(id, reply)
    await this.additions.take(async () => {
      const taken = Array.from(this.stored.entries.values(), ({ number }) => number)
      const packed = batch.pack(taken, this.api.clientId, this.store.page)
      if (packed.jobs.length) await this.stored.addBatch(packed)
    })
    this.dispatcher.flush().catch(noop)
  }

  /** Takes up the jobs from before a reload. Call it once the open workflows are known. */
  async restore(): Promise<void> {
    await this.stored.read()
    this.dispatcher.flush().catch(noop)
    while (!this.dispatcher.isStopped) {
      try {
        await this.stored.recall('done')
        await this.tracker.refresh()
        await this.stored.recall('offered')
        return await this.dispatcher.flush()
      } catch (error) {
        if (!(error instanceof ApiError)) throw error
        await new Promise((resolve) => setTimeout(resolve, this.retryDelay))
      }
    }
  }

  async pause(jobs: readonly Job[]): Promise<Job[]> {
    await this.carryOut(jobs, (entry) => this.intending('paused', entry))
    return jobs.filter((job) => job.status === 'waiting' && this.intentOf(job) !== 'paused')
  }

  /** Sends paused jobs back, and those whose outcome is unknown once more. */
  async resume(jobs: readonly Job[]): Promise<void> {
    // One of the latter may have turned up since.
    if (jobs.some(({ status }) => status === 'unknown')) await this.tracker.refresh()
    const lost = new Set(jobs.flatMap(({ id, status }) => (status === 'unknown' ? id : [])))
    await this.carryOut(jobs, (entry) => {
      if (entry.place !== 'unknown')
        return entry.intent === 'paused' ? this.intending('queued', entry) : undefined
      // As its own witness, which the server has forgotten, it goes to the back of the queue.
      const again = {
        ...entry,
        intent: 'queued',
        page: this.store.page,
        witness: entry.id,
      } as const
      return lost.has(entry.id) ? movedTo('held', again) : undefined
    })
  }

  /** Puts waiting jobs ahead of another or at the back, or paused jobs among the paused. */
  async move(jobs: readonly Job[], before?: Job): Promise<Job[]> {
    const status = before?.status ?? jobs[0]?.status
    if (status !== 'waiting' && status !== 'paused') return [...jobs]
    const numbers = renumber(this.tracker.lineOf(status), [...jobs], before)
    const ids = Array.from(numbers.keys(), (id) => ({ id }))
    await this.carryOut(ids, (entry) => {
      const amended = this.intending(entry.intent === 'paused' ? 'paused' : 'moved', entry)
      return amended && { ...amended, number: numbers.get(entry.id)! }
    })
    return jobs.filter(({ id, number }) => numbers.has(id) && numbers.get(id) !== number)
  }

  /** Drops jobs that wait. `RunTracker.cancel` calls this, and also stops those that run. */
  cancel(jobs: readonly { id: string }[]): Promise<void> {
    return this.carryOut(jobs, (entry) =>
      entry.place === 'held' ? null : this.intending('cancelled', entry),
    )
  }

  /** Forgets jobs whose outcome is unknown. */
  async dismiss(jobs: readonly Job[]): Promise<void> {
    await this.stored.amend(jobs, ({ place }) => (place === 'unknown' ? null : undefined))
  }

  dispose(): void {
    this.dispatcher.stop()
    for (const unsubscribe of this.subscriptions) unsubscribe()
  }

  private intentOf({ id }: Job): Intent | undefined {
    return this.stored.entries.get(id)?.intent
  }

  /** A job that is on its way stays with the page that knows how far it got. */
  private intending(intent: Intent, entry: Entry): Entry | undefined {
    const isInHand = entry.place === 'server' || entry.place === 'held' || isInTransit(entry)
    if (!isInHand || entry.intent === 'cancelled') return
    return { ...entry, intent, page: isInTransit(entry) ? entry.page : this.store.page }
  }

  private async carryOut(jobs: readonly { id: string }[], amendment: Amendment): Promise<void> {
    await this.stored.amend(jobs, amendment)
    await this.dispatcher.flush(jobs.map(({ id }) => id))
  }

  private answer(id: string, outcome: PromptReply | Error): void {
    const reply = this.awaited.get(id)
    this.awaited.delete(id)
    if (outcome instanceof Error) reply?.reject(outcome)
    else reply?.resolve(outcome)
  }

  /** For a job that left the outbox with no reply heard here. */
  private answerUnheard(id: string, entry?: Entry): void {
    const job = this.tracker.known(id)
    if (entry?.place === 'unknown') this.answer(id, new ApiError(say('mayHaveArrived')))
    else if (!entry && !job?.concluded)
      this.answer(id, new DOMException(say('notSent'), 'AbortError'))
    else this.answer(id, { prompt_id: id, number: entry?.number ?? job!.number, node_errors: {} })
  }
}

function noop(): void {}
