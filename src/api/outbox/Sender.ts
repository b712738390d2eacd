import { parseJson } from '@/base/exactJson'
import type { ComfyApi } from '../ComfyApi'
import { ApiError, isTurnedAway } from '../errors'
import { searchHistory, type QueueSpot } from '../listings'
import type { PromptReply, PromptRequest } from '../protocol'
import { say } from '../say'
import { asIds, asRecord } from '../untrusted'
import { isInTransit, movedTo, mustEnter, mustLeave, type Amendment, type Entry } from './entries'
import { isProvisional } from './numbers'

/** A server does not run a job, and then come back from a restart, in less time than this. */
const RESTART_MS = 30_000

const isForFront = ({ number }: Entry): boolean => isProvisional(number) && number < 0

export interface SenderOwner {
  /** The entries that are this page's to deal with. */
  entries(): Entry[]
  amend(entries: readonly Entry[], amendment: Amendment): Promise<Entry[]>
  readRequest(id: string): Promise<string | undefined>
  /** Whether the job's own events say so, which they do before the queue does. */
  hasStarted(id: string): boolean
  /** The client that should hear of the job's progress from now on. */
  clientFor(entry: Entry): string
  /** Whether something was asked for since the work in hand was planned. */
  hasNewWork(): boolean
  onSending(request: PromptRequest): void
  /** The server has a job whose reply was lost, and leaves these of its outputs out. */
  onSkipped(entry: Entry, outputs: string[]): void
  onAccepted(entry: Entry, reply: PromptReply): void
  onRefused(entry: Entry, error: ApiError): void
}

/**
 * Puts jobs on the server and takes them off. The server does not say whether it dropped a job
 * and runs one twice if it is sent twice, so each step is stored first and checked afterwards.
 */
export class Sender {
  /** A job that the server has run since the socket was opened. */
  witness?: string
  /** An old server picks an id of its own, so a job whose reply is lost cannot be looked up. */
  private ignoresIds = false

  /** @param requestLife Milliseconds within which a request that was sent has had its effect. */
  constructor(
    private readonly api: ComfyApi,
    private readonly owner: SenderOwner,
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
      return { ...entry, intent: 'queued', number: spot?.number ?? entry.number }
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
  async send(entries: Entry[], onEach: () => void): Promise<void> {
    let [witness, restarted] = [this.witness, new Set<string>()]
    // A fresh batch goes at once. With no socket, a job is risked only on a server that answers.
    if (this.api.connection !== 'connected' || entries.some((each) => each.witness)) {
      const spots = await this.api.getQueueOutline()
      restarted = await this.findRestarted(entries, spots)
      witness = await this.findWitness(spots)
    }
    for (const entry of entries.toSorted((a, b) => a.number - b.number)) {
      const [entering] = await this.owner.amend([entry], (now) => {
        const more = { witness: this.witness ?? witness, client: this.owner.clientFor(now) }
        return mustEnter(now) ? movedTo('entering', now, { ...more, intent: 'queued' }) : undefined
      })
      if (entering && (await this.sendOne(entering, !restarted.has(entry.id)))) witness ??= entry.id
      onEach()
      if (this.owner.hasNewWork()) return
    }
  }

  /** Finds out what came of requests whose answers were never seen. */
  async investigate(entries: Entry[]): Promise<void> {
    const unheardOf = (): Entry[] => entries.filter(({ id }) => !this.owner.hasStarted(id))
    let spots = await this.api.getQueueOutline()
    let gone = await this.findGone(unheardOf(), spots)
    // A request may still be on its way, if the server is yet as it was before.
    if (entries.some(({ id, place }) => gone.has(id) === (place === 'entering'))) {
      await new Promise((resolve) => setTimeout(resolve, this.requestLife))
      spots = await this.api.getQueueOutline()
      gone = await this.findGone(unheardOf(), spots)
    }
    const restarted = await this.findRestarted(entries, spots)
    for (const entry of entries)
      if (entry.isUnsent && !gone.has(entry.id)) await this.findSkipped(entry)
    const numberOf = new Map(spots.map(({ id, number }) => [id, number]))
    await this.owner.amend(entries, (entry) => {
      if (!isInTransit(entry)) return
      const { id, witness, since, intent, number } = entry
      const given = intent === 'moved' ? undefined : numberOf.get(id)
      if (!gone.has(id)) return movedTo('server', entry, { number: given ?? number })
      // It may have run, and been forgotten with the rest of the history.
      const mayHaveRun = witness ? restarted.has(id) : Date.now() - since > RESTART_MS
      return movedTo(mayHaveRun || this.ignoresIds ? 'unknown' : 'held', entry)
    })
    const first = numberOf.get(entries.find(isForFront)?.id ?? '')
    if (first !== undefined) await this.lineUpBehind(first)
  }

  /** Only the lost reply told why, but the server's record of the job lists what it does run. */
  private async findSkipped(entry: Entry): Promise<void> {
    const { Running, Pending } = await this.api.getQueue()
    const queued = [...Running, ...Pending].find(({ id }) => id === entry.id)
    const [, , , extra, run] = (queued ?? (await this.api.getHistoryItem(entry.id)))?.prompt ?? []
    const asked = asIds(asRecord(asRecord(extra).weft).outputs)
    const skipped = asIds(run).length ? asked.filter((id) => !asIds(run).includes(id)) : []
    if (skipped.length) this.owner.onSkipped(entry, skipped)
  }

  /** Resolves to whether the server took the job. */
  private async sendOne(entry: Entry, keepsNumber: boolean): Promise<boolean> {
    const stored = await this.owner.readRequest(entry.id)
    if (!stored) return this.refuse(entry, new ApiError(say('requestMissing')))
    const request = parseJson(stored) as PromptRequest
    Object.assign(request, { prompt_id: entry.id, client_id: entry.client, front: undefined })
    if (!isProvisional(entry.number)) request.number = keepsNumber ? entry.number : undefined
    else if (entry.number < 0 && request.number === undefined) request.front = true
    this.owner.onSending(request)
    let reply: PromptReply
    try {
      reply = await (entry.isUnsent ? this.api.submitPrompt(request) : this.api.sendPrompt(request))
    } catch (error) {
      return this.handleFailure(entry, error)
    }
    this.owner.onAccepted(entry, reply)
    this.ignoresIds = reply.prompt_id !== entry.id
    await this.finish(entry, (now) => {
      // The job is then found in the queue, under the server's id.
      if (this.ignoresIds) return null
      const given = now.intent === 'moved' ? undefined : reply.number
      return movedTo('server', now, { number: given ?? now.number })
    })
    if (request.front) await this.lineUpBehind(reply.number ?? 0)
    return true
  }

  private async handleFailure(entry: Entry, error: unknown): Promise<false> {
    if (isTurnedAway(error)) {
      await this.finish(entry, (now) => movedTo('held', now))
      throw error
    }
    if (!(error instanceof ApiError) || !error.status || error.status > 500) throw error
    // A prompt on which the server's own check fails would hold up all that are behind it for ever.
    const mayBeQueued = error.status === 500
    if (mayBeQueued && !(await this.findGone([entry], await this.api.getQueueOutline())).size)
      throw error
    return this.refuse(entry, error)
  }

  private async refuse(entry: Entry, error: ApiError): Promise<false> {
    const { id, onRefusal, label } = entry
    this.owner.onRefused(entry, error)
    const isOfBatch = (other: Entry): boolean => other.label.batch?.id === label.batch?.id
    const others = onRefusal === 'dropBatch' ? this.owner.entries().filter(isOfBatch) : []
    await this.owner.amend([entry, ...others.filter((other) => other.id !== id)], (now) => {
      if (now.id !== id) return now.isUnsent && now.place === 'held' ? null : undefined
      if (now.place !== 'entering') return
      return onRefusal ? null : movedTo('held', now, { intent: 'paused' })
    })
    return false
  }

  private async finish(entry: Entry, amendment: Amendment): Promise<void> {
    await this.owner.amend([entry], (now) =>
      now.place === 'entering' ? amendment(now) : undefined,
    )
  }

  /** Sent to the very front one by one, the jobs would run in reverse. */
  private async lineUpBehind(first: number): Promise<void> {
    const rest = this.owner.entries().filter(isForFront)
    rest.sort((a, b) => a.number - b.number)
    const numbers = new Map(rest.map(({ id }, at) => [id, first + (at + 1) / (rest.length + 1)]))
    await this.owner.amend(rest, (entry) =>
      isForFront(entry) ? { ...entry, number: numbers.get(entry.id)! } : undefined,
    )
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
