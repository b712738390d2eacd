import { Emitter } from '@/base/Emitter'
import { parseJson } from '@/base/exactJson'
import type { ComfyApi } from '../ComfyApi'
import { ApiError, isRefusal } from '../errors'
import { searchHistory, type QueueSpot } from '../listings'
import type { PromptRequest } from '../protocol'
import { say } from '../say'
import { isInTransit, movedTo, mustEnter, mustLeave, type Amendment, type Entry } from './Ledger'

export interface CourierOwner {
  amend(entries: readonly Entry[], amendment: Amendment): Promise<Entry[]>
  readRequest(id: string): Promise<string | undefined>
  /** Whether the job's own events say so, which they do before the queue does. */
  hasStarted(id: string): boolean
  /** The client that should hear of the job's progress from now on. */
  clientFor(entry: Entry): string
  onSending(request: PromptRequest): void
}

/**
 * Takes jobs off the server and puts them back. The server does not say whether it dropped a job
 * and runs one twice if it is sent twice, so each step is stored first and checked afterwards.
 */
export class Courier {
  /** The server would not take a job back, which stays paused. */
  readonly refusals = new Emitter<[id: string, error: ApiError]>()

  /** @param requestLife Milliseconds within which a request that was sent has had its effect. */
  constructor(
    private readonly api: ComfyApi,
    private readonly owner: CourierOwner,
    private readonly requestLife: number,
  ) {}

  async withdraw(entries: Entry[]): Promise<void> {
    const { api, owner } = this
    const [spots] = await Promise.all([api.getQueueOutline(), api.kind.learn()])
    const witness = await this.findWitness(spots)
    const spotOf = new Map(spots.map((spot) => [spot.id, spot]))
    const amended = await owner.amend(entries, (entry) => {
      if (!mustLeave(entry)) return
      const spot = spotOf.get(entry.id)
      const isWaiting = spot && !spot.isRunning && !owner.hasStarted(entry.id)
      if (isWaiting && !api.kind.isDistributed) return movedTo('leaving', entry, { witness })
      return { ...entry, wish: 'queued', number: spot?.number ?? entry.number }
    })
    // The last goes first, so that none starts ahead of its turn meanwhile.
    const leaving = amended.filter(isInTransit).sort((a, b) => b.number - a.number)
    if (leaving.length === 0) return
    await api.deleteWaiting(leaving.map(({ id }) => id))

    const gone = await this.findDropped(leaving, spots, await api.getQueueOutline())
    await owner.amend(leaving, (entry) =>
      isInTransit(entry) ? movedTo(gone.has(entry.id) ? 'held' : 'server', entry) : undefined,
    )
  }

  /** In the order of their numbers, and at those numbers unless the server has been restarted. */
  async send(entries: Entry[]): Promise<void> {
    const spots = await this.api.getQueueOutline()
    const restarted = await this.findRestarted(entries, spots)
    let witness = await this.findWitness(spots)
    for (const entry of entries.toSorted((a, b) => a.number - b.number)) {
      const [entering] = await this.owner.amend([entry], (now) => {
        const client = this.owner.clientFor(now)
        return mustEnter(now)
          ? movedTo('entering', now, { wish: 'queued', witness, client })
          : undefined
      })
      if (!entering) continue
      await this.sendOne(entering, !restarted.has(entry.id))
      witness ??= entry.id
    }
  }

  /** Finds out what came of requests whose answers were never seen. */
  async investigate(entries: Entry[]): Promise<void> {
    const latest = entries.reduce((time, { since }) => Math.max(time, since), 0)
    const wait = Math.min(latest + this.requestLife - Date.now(), this.requestLife)
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait))
    const spots = await this.api.getQueueOutline()
    const gone = await this.findGone(entries, spots)
    const restarted = await this.findRestarted(entries, spots)
    await this.owner.amend(entries, (entry) => {
      if (!isInTransit(entry)) return
      if (!gone.has(entry.id)) return movedTo('server', entry)
      // It may have run, and been forgotten with the rest of the history.
      return movedTo(!entry.witness || restarted.has(entry.id) ? 'unknown' : 'held', entry)
    })
  }

  private async sendOne(entry: Entry, keepsNumber: boolean): Promise<void> {
    const { id, client } = entry
    const finish = (amendment: Amendment): Promise<unknown> =>
      this.owner.amend([entry], (now) => (now.place === 'entering' ? amendment(now) : undefined))
    try {
      const stored = await this.owner.readRequest(id)
      if (!stored) throw new ApiError(say('requestMissing'), { status: 404 })
      const request = parseJson(stored) as PromptRequest
      const number = keepsNumber ? entry.number : undefined
      Object.assign(request, { prompt_id: id, client_id: client, number, front: undefined })
      this.owner.onSending(request)
      const reply = await this.api.sendPrompt(request)
      await finish((now) => {
        // An old server picks an id of its own, under which the job is then found in its queue.
        if (reply.prompt_id !== id) return null
        const given = now.wish === 'moved' ? undefined : reply.number
        return movedTo('server', now, { number: given ?? now.number })
      })
    } catch (error) {
      if (!isRefusal(error)) throw error
      await finish((now) => movedTo('held', now, { wish: 'paused' }))
      this.refusals.emit(id, error)
    }
  }

  /** Which of the jobs the server dropped between two readings of its queue, and did not run. */
  private async findDropped(
    jobs: Entry[],
    before: QueueSpot[],
    after: QueueSpot[],
  ): Promise<Set<string>> {
    const idsOf = (spots: QueueSpot[], running: boolean): string[] =>
      spots.flatMap(({ id, isRunning }) => (isRunning === running ? id : []))
    const stillWaiting = new Set(idsOf(after, false))
    if (jobs.some(({ id }) => stillWaiting.has(id))) this.api.kind.noteDistributed()
    if (this.api.kind.isDistributed) return new Set()
    // While the server is busy with the same job, it has run no other, which saves asking of each.
    const running = String(idsOf(after, true))
    if (running && running === String(idsOf(before, true))) return new Set(jobs.map(({ id }) => id))
    return this.findGone(jobs, after)
  }

  /** The queue must be read first: a job goes from there to the history, and never back. */
  private async findGone(jobs: { id: string }[], spots: QueueSpot[]): Promise<Set<string>> {
    const listed = new Set(spots.map(({ id }) => id))
    const absent = new Set(jobs.map(({ id }) => id).filter((id) => !listed.has(id)))
    return new Set(await searchHistory(this.api, [...absent]))
  }

  private async findWitness(spots: QueueSpot[]): Promise<string | undefined> {
    return (spots.find(({ isRunning }) => isRunning) ?? (await this.api.getHistory(1)).at(0))?.id
  }

  /** The entries whose witness the server no longer knows. */
  private async findRestarted(entries: Entry[], spots: QueueSpot[]): Promise<Set<string>> {
    const witnesses = entries.flatMap(({ witness }) => (witness ? { id: witness } : []))
    const forgotten = await this.findGone(witnesses, spots)
    return new Set(entries.flatMap(({ id, witness }) => (forgotten.has(witness ?? '') ? id : [])))
  }
}
