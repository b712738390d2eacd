import { setImmediate } from 'node:timers/promises'
import type { Clients } from '../Clients'
import type { Log } from '../Log'
import type { PictureStore } from '../storage/PictureStore'
import { Execution } from './Execution'
import { outcomeOf, type Job } from './Job'
import { Reporter } from './Reporter'
import { ResultCache } from './ResultCache'

const MAX_PENDING = 10_000
const MAX_HISTORY = 1000

/** Runs jobs one at a time, and remembers the last ones. */
export class Queue {
  readonly cache = new ResultCache()
  /** Oldest first. */
  readonly history = new Map<string, Job>()
  private waiting: Job[] = []
  private current?: { job: Job; interruption: AbortController }
  private worker?: Promise<void>
  private submitted = 0

  constructor(
    private readonly clients: Clients,
    private readonly pictures: PictureStore,
    private readonly log: Log,
  ) {}

  get running(): Job | undefined {
    return this.current?.job
  }

  /** In the order in which they will run. */
  get pending(): readonly Job[] {
    return this.waiting
  }

  get isFull(): boolean {
    return this.waiting.length >= MAX_PENDING
  }

  get status(): { exec_info: { queue_remaining: number } } {
    return { exec_info: { queue_remaining: this.waiting.length + (this.current ? 1 : 0) } }
  }

  all(): Job[] {
    return [...this.history.values(), ...(this.running ? [this.running] : []), ...this.waiting]
  }

  takeNumber(atFront: boolean): number {
    const number = this.submitted++
    return atFront ? -number : number
  }

  add(job: Job): void {
    const place = this.waiting.findLastIndex(({ number }) => number <= job.number) + 1
    this.waiting.splice(place, 0, job)
    this.announce()
    this.worker ??= this.work()
  }

  /** Drops the waiting jobs that match, and tells whether there were any. */
  remove(matches: (job: Job) => boolean): boolean {
    const kept = this.waiting.filter((job) => !matches(job))
    if (kept.length === this.waiting.length) return false
    this.waiting = kept
    this.announce()
    return true
  }

  /** Stops the running job, if it matches, and tells whether it did. */
  interrupt(matches: (job: Job) => boolean): boolean {
    if (!this.current || !matches(this.current.job)) return false
    this.current.interruption.abort()
    return true
  }

  async close(): Promise<void> {
    this.remove(() => true)
    this.interrupt(() => true)
    await this.worker
  }

  private announce(): void {
    this.clients.send('status', { status: this.status })
  }

  private async work(): Promise<void> {
    // The answer that tells the client its job's id goes out before the job's first event.
    await setImmediate()
    for (let job = this.waiting.shift(); job; job = this.waiting.shift()) await this.run(job)
    this.worker = undefined
  }

  private async run(job: Job): Promise<void> {
    const { cache, clients, pictures } = this
    const interruption = new AbortController()
    this.current = { job, interruption }
    job.status = 'in_progress'
    this.announce()

    const reporter = new Reporter(job, clients)
    const { signal } = interruption
    job.status = await new Execution(job, { cache, pictures, reporter, signal }).run()
    this.log.write(outcomeOf(job))

    this.current = undefined
    this.history.delete(job.id)
    this.history.set(job.id, job)
    const [oldest] = this.history.keys()
    if (this.history.size > MAX_HISTORY) this.history.delete(oldest)
    this.announce()
    clients.send('executing', { node: null, prompt_id: job.id }, job.clientId)
  }
}
