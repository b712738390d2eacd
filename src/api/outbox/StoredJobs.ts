import { Emitter } from '@/base/Emitter'
import { stringifyJson } from '@/base/exactJson'
import { isRefusal } from '../errors'
import { labelIn } from '../labels'
import type { Submission } from '../prompts'
import type { PromptRequest } from '../protocol'
import type { RunTracker } from '../RunTracker'
import type { TrackedJob } from '../TrackedJob'
import { isInTransit, movedTo, type Amendment, type Entry } from './entries'
import type { OutboxStore, PackedBatch } from './OutboxStore'

/** How long a job that is over waits for its workflow to be opened again. */
const DONE_KEPT_MS = 7 * 24 * 60 * 60 * 1000

/** A job that is missing for this long is not just late. */
const OFFER_LIFE_MS = 60_000

/** Keeps the tracker's jobs and the store's entries in step, in both directions. */
export class StoredJobs {
  /** As last read or written. */
  readonly entries = new Map<string, Entry>()
  /** An unsent job has reached the server, whichever window sent it, or has been removed. */
  readonly leftOutbox = new Emitter<[id: string, Entry | undefined]>()
  private readonly offering = new Set<string>()
  /** By owner, the job whose results that workflow shows. */
  private readonly shown = new Map<string, string>()

  /** @param isOpen Whether this window has the workflow of that owner. */
  constructor(
    private readonly tracker: RunTracker,
    private readonly store: OutboxStore,
    private readonly isOpen: (owner?: string) => boolean,
  ) {}

  async addBatch(batch: PackedBatch): Promise<void> {
    await this.store.addBatch(batch)
    for (const { entry } of batch.jobs) this.adopt(entry.id, entry)
    this.tracker.noteRearranged()
  }

  /** Stores a pack's own request as it leaves, since the page may be gone before the reply comes. */
  async offer({ request, reply }: Submission): Promise<void> {
    const id = request.prompt_id
    if (!id || this.entries.has(id)) return
    const isRefused = reply.then(({ prompt_id }) => prompt_id !== id, isRefusal)
    this.offering.add(id)
    await this.keep(id, request).finally(() => this.offering.delete(id))
    if (await isRefused) await this.amend([{ id }], () => null)
  }

  /** The server has the job. */
  async add(job: TrackedJob, request: PromptRequest): Promise<void> {
    if (!this.offering.has(job.id) && !this.entries.has(job.id)) await this.keep(job.id, request)
    await this.confirm(job)
    await this.noteStatus(job)
  }

  /** Resolves to the entries that it changed and did not remove. */
  async amend(jobs: readonly { id: string }[], amendment: Amendment): Promise<Entry[]> {
    if (jobs.length === 0) return []
    const changed = await this.store.amend(
      jobs.map(({ id }) => id),
      amendment,
    )
    for (const [id, entry] of changed) {
      this.adopt(id, entry ?? undefined)
      // We remove an active job's entry only once we know that the server does not have it.
      const job = entry ? undefined : this.tracker.known(id)
      if (job?.active) job.giveUp()
      const sent = entry?.place === 'server' ? this.tracker.known(id) : undefined
      if (sent?.concluded) this.conclude(sent).catch(() => {})
    }
    if (changed.size) this.tracker.noteRearranged()
    return [...changed.values()].filter((entry) => entry !== null)
  }

  /** Takes up what other windows, or the page before a reload, have written. */
  async read(ids?: readonly string[]): Promise<void> {
    const asked = ids ?? [...this.entries.keys()]
    const found = (await this.store.read(ids)).sort((a, b) => a.number - b.number)
    const foundIds = new Set(found.map(({ id }) => id))
    for (const id of asked) if (!foundIds.has(id)) this.adopt(id, undefined)
    for (const entry of found) this.adopt(entry.id, entry)
    this.tracker.noteRearranged()
  }

  /** Brings back results that the open workflows had or missed, and drops those nobody came for. */
  async recall(wanted: 'done' | 'offered'): Promise<void> {
    const entries = [...this.entries.values()].filter(({ place }) => place === wanted)
    entries.sort((a, b) => a.since - b.since)
    for (const job of entries.flatMap(({ id }) => this.tracker.known(id) ?? []))
      await this.noteStatus(job)
    const ids = entries.flatMap(({ id, label }) => (this.isOpen(label.owner) ? id : []))
    const missing = new Set(await this.tracker.recall(ids))
    await this.amend(entries, ({ id, place, since }) => {
      const life = missing.has(id) ? OFFER_LIFE_MS : DONE_KEPT_MS
      return place === wanted && since < Date.now() - life ? null : undefined
    })
  }

  async noteStatus(job: TrackedJob): Promise<void> {
    const { id, status } = job
    const { place, isUnsent } = this.entries.get(id) ?? {}
    // A quick job is over before its reply comes, which may still have something to say.
    if (!place || isUnsent) return
    if (job.concluded) return this.conclude(job)
    if (job.active && place === 'offered') return this.confirm(job)
    if (job.active && place !== 'unknown') return
    await this.amend([job], (entry) => {
      if (job.active) return entry.place === 'unknown' ? movedTo('server', entry) : undefined
      if (entry.place !== 'server') return
      return status === 'cancelled' ? null : movedTo('unknown', entry)
    })
  }

  private async keep(id: string, request: PromptRequest): Promise<void> {
    const entry: Entry = {
      id,
      label: labelIn(request.extra_data),
      place: 'offered',
      intent: 'queued',
      number: 0,
      client: request.client_id,
      page: this.store.page,
      since: Date.now(),
    }
    this.adopt(id, await this.store.add(entry, stringifyJson(request)))
  }

  private async confirm(job: TrackedJob): Promise<void> {
    const { number } = job
    await this.amend([job], (entry) =>
      entry.place === 'offered' ? movedTo('server', entry, { number }) : undefined,
    )
  }

  /** The entry stays until the job's own workflow has shown newer results. */
  private async conclude(job: TrackedJob): Promise<void> {
    const { id, owner = '', status } = job
    const isShown = this.isOpen(owner)
    let outdated = isShown ? id : undefined
    if (isShown && status === 'succeeded') {
      outdated = this.shown.get(owner) === id ? undefined : this.shown.get(owner)
      this.shown.set(owner, id)
    }
    await this.amend(outdated ? [job, { id: outdated }] : [job], (entry) => {
      if (entry.id === outdated) return null
      return entry.place === 'done' ? undefined : movedTo('done', entry)
    })
  }

  private adopt(id: string, entry: Entry | undefined): void {
    const before = this.entries.get(id)
    if (JSON.stringify(before) === JSON.stringify(entry)) return
    if (entry) this.entries.set(id, entry)
    else this.entries.delete(id)
    if (before?.isUnsent && !entry?.isUnsent) this.leftOutbox.emit(id, entry)

    if (!entry) return this.tracker.known(id)?.disown()
    if (entry.place === 'offered') return
    const { label, place, intent, number, client, isUnsent = false } = entry
    const external = client !== this.tracker.clientId
    const facts = { id, ...label, external, number, isUnsent }
    const status = place === 'unknown' ? place : 'waiting'
    const job = place === 'done' ? this.tracker.known(id) : this.tracker.track({ ...facts, status })
    if (!job) return
    job.keep({ external, number, isUnsent, isHeld: place === 'held' || isInTransit(entry) })
    if (place === 'held') job.setAside(intent === 'paused' ? 'paused' : 'waiting')
    else if (place === 'unknown') job.setAside(place)
    else if (!isInTransit(entry)) job.putBack()
  }
}
