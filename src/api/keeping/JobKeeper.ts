import { createUuid } from '@/base/uuid'
import type { ComfyApi } from '../ComfyApi'
import { ApiError } from '../errors'
import type { Job } from '../Job'
import type { RunTracker } from '../RunTracker'
import { Courier } from './Courier'
import { KeptJobs } from './KeptJobs'
import {
  isInTransit,
  isUnsettled,
  movedTo,
  mustEnter,
  mustLeave,
  type Amendment,
  type Entry,
  type Ledger,
  type Wish,
} from './Ledger'
import { renumber } from './renumber'

export interface JobKeeperOptions {
  ledger: Ledger
  /** Whether this window has the workflow of that owner. */
  isOpen(owner?: string): boolean
  /** Milliseconds before work that failed, or that another window had in hand, is looked at again. */
  retryDelay?: number
}

/**
 * Pauses and reorders jobs, which the server cannot do, by withdrawing them and sending them again.
 * A wish is stored before anything is done about it, so whichever page is open next fulfils it.
 * A method rejects if that has to wait. `pause` and `move` resolve to the jobs that they could not.
 */
export class JobKeeper {
  readonly refusals: Courier['refusals']
  private readonly kept: KeptJobs
  private readonly courier: Courier
  private readonly ledger: Ledger
  private readonly retryDelay: number
  private readonly subscriptions: (() => void)[]
  private turn: Promise<unknown> = Promise.resolve()
  private timer?: ReturnType<typeof setTimeout>
  private isDisposed = false

  constructor(
    api: ComfyApi,
    private readonly tracker: RunTracker,
    { ledger, isOpen, retryDelay = 3_000 }: JobKeeperOptions,
  ) {
    const kept = (this.kept = new KeptJobs(tracker, ledger, isOpen))
    this.ledger = ledger
    this.retryDelay = retryDelay
    this.courier = new Courier(
      api,
      {
        amend: (entries, amendment) =>
          kept.amend(entries, (entry) => (this.isOurs(entry) ? amendment(entry) : undefined)),
        readRequest: (id) => ledger.readRequest(id),
        hasStarted: (id) => tracker.jobs.get(id)?.status === 'running',
        clientFor: ({ label, client }) => (isOpen(label.owner) ? api.clientId : client),
        onSending: ({ prompt_id: id = '', prompt, partial_execution_targets: targets }) =>
          tracker.known(id)?.learnPrompt(prompt, targets),
      },
      retryDelay,
    )
    this.refusals = this.courier.refusals
    // Without storage jobs still run. They cannot be paused, and `isKept` says so.
    const quietly = (work: Promise<unknown>): Promise<void> => work.then(noop, noop)
    tracker.keeping = {
      add: (job, request) => void quietly(kept.add(job, request)),
      noteStatus: (job) => void quietly(kept.noteStatus(job)),
      read: (ids) => quietly(kept.read(ids)),
      cancel: (jobs) => quietly(this.cancel(jobs)),
    }
    this.subscriptions = [
      api.departures.on((request) => (request.prompt_id = createUuid())),
      api.submissions.on((submission) => void quietly(kept.offer(submission))),
      ledger.onChange((ids) => void quietly(kept.read(ids)).then(() => this.retryIfUnsettled())),
    ]
  }

  /** Takes up the jobs from before a reload. Call it once the open workflows are known. */
  async restore(): Promise<void> {
    await this.kept.read()
    this.retryIfUnsettled()
    while (!this.isDisposed) {
      try {
        await this.kept.recall('done')
        await this.tracker.refresh()
        await this.kept.recall('offered')
        return await this.settle()
      } catch (error) {
        if (!(error instanceof ApiError)) throw error
        await new Promise((resolve) => setTimeout(resolve, this.retryDelay))
      }
    }
  }

  async pause(jobs: readonly Job[]): Promise<Job[]> {
    await this.fulfil(jobs, (entry) => this.wishing('paused', entry))
    return jobs.filter((job) => job.status === 'waiting' && this.wishOf(job) !== 'paused')
  }

  /** Sends paused jobs back, and those whose outcome is unknown once more. */
  async resume(jobs: readonly Job[]): Promise<void> {
    // One of the latter may have turned up since.
    if (jobs.some(({ status }) => status === 'unknown')) await this.tracker.refresh()
    const lost = new Set(jobs.flatMap(({ id, status }) => (status === 'unknown' ? id : [])))
    await this.fulfil(jobs, (entry) => {
      if (entry.place !== 'unknown')
        return entry.wish === 'paused' ? this.wishing('queued', entry) : undefined
      // As its own witness, which the server has forgotten, it goes to the back of the queue.
      const again = { ...entry, wish: 'queued', page: this.ledger.page, witness: entry.id } as const
      return lost.has(entry.id) ? movedTo('held', again) : undefined
    })
  }

  /** Puts waiting jobs ahead of another or at the back, or paused jobs among the paused. */
  async move(jobs: readonly Job[], before?: Job): Promise<Job[]> {
    const status = before?.status ?? jobs[0]?.status
    if (status !== 'waiting' && status !== 'paused') return [...jobs]
    const numbers = renumber(this.tracker.lineOf(status), [...jobs], before)
    const ids = Array.from(numbers.keys(), (id) => ({ id }))
    await this.fulfil(ids, (entry) => {
      const amended = this.wishing(entry.wish === 'paused' ? 'paused' : 'moved', entry)
      return amended && { ...amended, number: numbers.get(entry.id)! }
    })
    return jobs.filter(({ id, number }) => numbers.has(id) && numbers.get(id) !== number)
  }

  /** Forgets jobs whose outcome is unknown. */
  async dismiss(jobs: readonly Job[]): Promise<void> {
    await this.kept.amend(jobs, ({ place }) => (place === 'unknown' ? null : undefined))
  }

  dispose(): void {
    this.isDisposed = true
    clearTimeout(this.timer)
    for (const unsubscribe of this.subscriptions) unsubscribe()
  }

  private cancel(jobs: readonly Job[]): Promise<void> {
    return this.fulfil(jobs, (entry) =>
      entry.place === 'held' ? null : this.wishing('cancelled', entry),
    )
  }

  private wishOf({ id }: Job): Wish | undefined {
    return this.kept.entries.get(id)?.wish
  }

  private isOurs({ page }: Entry): boolean {
    return page === this.ledger.page
  }

  /** A job that is on its way stays with the page that knows how far it got. */
  private wishing(wish: Wish, entry: Entry): Entry | undefined {
    const isInHand = entry.place === 'server' || entry.place === 'held' || isInTransit(entry)
    if (!isInHand || entry.wish === 'cancelled') return
    return { ...entry, wish, page: isInTransit(entry) ? entry.page : this.ledger.page }
  }

  private async fulfil(jobs: readonly { id: string }[], amendment: Amendment): Promise<void> {
    await this.kept.amend(jobs, amendment)
    await this.settle()
  }

  private settle(): Promise<void> {
    const work = this.turn.then(() => this.work()).finally(() => this.retryIfUnsettled())
    this.turn = work.catch(noop)
    return work
  }

  private async work(): Promise<void> {
    await this.takeOverAbandoned()
    while (!this.isDisposed) {
      const ours = this.unsettled().filter((entry) => this.isOurs(entry))
      if (ours.length === 0) return
      if (ours.some(isInTransit)) await this.courier.investigate(ours.filter(isInTransit))
      else if (ours.some(mustLeave)) await this.courier.withdraw(ours.filter(mustLeave))
      else await this.courier.send(ours.filter(mustEnter))
      // Another window may have had its say, of which word has not come yet.
      await this.kept.read(ours.map(({ id }) => id))
    }
  }

  private async takeOverAbandoned(): Promise<void> {
    const others = this.unsettled().filter((entry) => !this.isOurs(entry))
    if (others.length === 0) return
    const live = await this.ledger.livePages()
    const gone = new Set(others.map(({ page }) => page).filter((page) => !live.has(page)))
    const { page } = this.ledger
    await this.kept.amend(others, (entry) =>
      gone.has(entry.page) ? { ...entry, page } : undefined,
    )
  }

  private unsettled(): Entry[] {
    return [...this.kept.entries.values()].filter(isUnsettled)
  }

  private retryIfUnsettled(): void {
    if (this.timer !== undefined || this.isDisposed || this.unsettled().length === 0) return
    this.timer = setTimeout(() => {
      this.timer = undefined
      this.settle().catch(noop)
    }, this.retryDelay)
  }
}

function noop(): void {}
