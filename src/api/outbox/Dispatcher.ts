import { Emitter } from '@/base/Emitter'
import { isInTransit, isUnsettled, mustEnter, mustLeave, type Entry } from './entries'
import type { OutboxStore } from './OutboxStore'
import type { Sender } from './Sender'
import type { StoredJobs } from './StoredJobs'

interface Waiter {
  ids?: readonly string[]
  resolve(): void
  reject(error: unknown): void
}

/** Works off what this page has to send or withdraw, one step at a time, and retries what fails. */
export class Dispatcher {
  readonly stalls = new Emitter<[error: unknown]>()
  /** A long row of sending makes way for it, since it may be a pause or a run for the front. */
  hasNewWork = false
  isStopped = false
  private readonly waiters = new Set<Waiter>()
  private isWorking = false
  private isStalled = false
  private timer?: ReturnType<typeof setTimeout>

  constructor(
    private readonly stored: StoredJobs,
    private readonly store: OutboxStore,
    private readonly sender: Sender,
    private readonly retryDelay: number,
  ) {}

  /** Resolves once this page has nothing left to do for those jobs, or by default for any. */
  flush(ids?: readonly string[]): Promise<void> {
    if (this.isStopped || (ids && !ids.some((id) => this.isPending(id))))
      return Promise.resolve(this.retryLater())
    return new Promise((resolve, reject) => {
      this.waiters.add({ ids, resolve, reject })
      this.hasNewWork = true
      if (!this.isWorking) void this.work()
    })
  }

  retryNow(): void {
    if (this.isStalled) this.flush().catch(() => {})
  }

  /** Also for the work of other pages, any of which may be closed. */
  retryLater(): void {
    if (this.timer !== undefined || this.isStopped || this.unsettled().length === 0) return
    this.timer = setTimeout(() => {
      this.timer = undefined
      if (!this.isWorking) void this.work()
    }, this.retryDelay)
  }

  noteProgress(): void {
    if (this.isStalled) this.stalls.emit(undefined)
    this.isStalled = false
  }

  stop(): void {
    this.isStopped = this.hasNewWork = true
    clearTimeout(this.timer)
    this.release(true)
  }

  private async work(): Promise<void> {
    this.isWorking = true
    try {
      await this.takeOverAbandoned()
      while (!this.isStopped) {
        const ours = this.unsettled().filter(({ page }) => page === this.store.page)
        this.release(ours.length === 0)
        if (ours.length === 0) break
        await this.step(ours)
      }
      this.noteProgress()
    } catch (error) {
      for (const { reject } of this.waiters) reject(error)
      this.waiters.clear()
      this.isStalled = true
      this.stalls.emit(error)
    }
    this.isWorking = false
    this.retryLater()
  }

  private async step(ours: Entry[]): Promise<void> {
    this.hasNewWork = false
    if (ours.some(isInTransit)) await this.sender.investigate(ours.filter(isInTransit))
    else if (ours.some(mustLeave)) await this.sender.withdraw(ours.filter(mustLeave))
    else await this.sender.send(ours.filter(mustEnter), () => this.release(false))
    // Another window may have had its say, of which word has not come yet.
    await this.stored.read(ours.map(({ id }) => id))
  }

  private release(isAllDone: boolean): void {
    for (const waiter of this.waiters) {
      if (!isAllDone && (waiter.ids?.some((id) => this.isPending(id)) ?? true)) continue
      this.waiters.delete(waiter)
      waiter.resolve()
    }
  }

  private isPending(id: string): boolean {
    const entry = this.stored.entries.get(id)
    return entry?.page === this.store.page && isUnsettled(entry)
  }

  private async takeOverAbandoned(): Promise<void> {
    const { page } = this.store
    const others = this.unsettled().filter((entry) => entry.page !== page)
    if (others.length === 0) return
    const live = await this.store.livePages()
    const gone = new Set(others.map(({ page }) => page).filter((page) => !live.has(page)))
    const abandoned = others.filter((entry) => gone.has(entry.page))
    await this.stored.amend(abandoned, (entry) =>
      gone.has(entry.page) ? { ...entry, page } : undefined,
    )
  }

  private unsettled(): Entry[] {
    return [...this.stored.entries.values()].filter(isUnsettled)
  }
}
