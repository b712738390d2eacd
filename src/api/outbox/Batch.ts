import { applyDelta, deltaMaker, type Delta } from '@/base/delta'
import { deferred, type Deferred } from '@/base/deferred'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { createUuid } from '@/base/uuid'
import type { JobLabel } from '../Job'
import type { PromptReply, PromptRequest } from '../protocol'
import { asRecord } from '../untrusted'
import type { Entry } from './entries'
import { firstProvisional } from './numbers'
import type { PackedBatch } from './OutboxStore'

export interface BatchOptions {
  /** The workflow's key and name. */
  owner?: string
  name?: string
  /** What sets the batch apart from plain runs, such as `Sweep of steps`. */
  title?: string
  size: number
  /** Whether each job stands alone. Otherwise they are alike, and a refusal of the first stops all. */
  isVaried?: boolean
}

export interface BatchJob extends Pick<PromptRequest, 'number' | 'front'> {
  readonly id: string
  /** Settles when the server has taken or refused the job, or it is cancelled unsent. */
  readonly reply: Deferred<PromptReply>
  /** None for a job that a pack has sent by itself. */
  delta?: Delta
}

/** The requests of one press of Run. Each is kept as its differences from the first. */
export class Batch {
  readonly id = createUuid()
  readonly jobs: BatchJob[] = []
  private readonly time = Date.now()
  private template = ''
  private deltaOf?: (text: string) => Delta

  constructor(readonly options: BatchOptions) {}

  labelAt(index: number): JobLabel {
    const { owner, name, title, size } = this.options
    return { owner, name, batch: { id: this.id, name: title, size, index, time: this.time } }
  }

  /** Takes the request as it is now, whatever becomes of its objects later. */
  add(request: PromptRequest): BatchJob {
    const { number, front } = request
    const job = { id: createUuid(), reply: deferred<PromptReply>(), number, front }
    this.setRequest(this.jobs.push(job) - 1, request)
    return job
  }

  addSent(reply: PromptReply): void {
    this.jobs.push({ id: reply.prompt_id, reply: deferred() })
    this.jobs.at(-1)!.reply.resolve(reply)
  }

  requestAt(index: number): PromptRequest | undefined {
    const { delta } = this.jobs[index]
    return delta && (parseJson(applyDelta(this.template, delta)) as PromptRequest)
  }

  setRequest(index: number, request: PromptRequest): void {
    const weft = { ...asRecord(request.extra_data.weft), ...this.labelAt(index) }
    const extra_data = { ...request.extra_data, weft }
    this.setText(index, stringifyJson({ ...request, prompt_id: undefined, extra_data }))
  }

  /** Changes the JSON of every request. */
  rewrite(change: (text: string) => string): void {
    const { template } = this
    this.deltaOf = undefined
    for (const [index, { delta }] of this.jobs.entries())
      if (delta) this.setText(index, change(applyDelta(template, delta)))
  }

  /** For a batch that never gets to the outbox: packs may be waiting for the replies. */
  abandon(reason: unknown): void {
    for (const { reply } of this.jobs) reply.reject(reason)
  }

  /** @param taken The numbers of the jobs that are in the outbox already. */
  pack(taken: number[], client: string, page: string): PackedBatch {
    const [back, front] = [false, true].map((at) => firstProvisional(taken, this.jobs.length, at))
    const jobs = this.jobs.flatMap(({ id, delta, ...place }, index) => {
      const entry: Entry = {
        id,
        label: this.labelAt(index),
        place: 'held',
        intent: 'queued',
        number: place.number ?? (place.front ? front : back) + index,
        client,
        page,
        since: this.time,
        isUnsent: true,
        onRefusal: this.options.isVaried ? 'dropJob' : index === 0 ? 'dropBatch' : undefined,
      }
      return delta ? { entry, delta } : []
    })
    return { id: this.id, template: this.template, jobs }
  }

  private setText(index: number, text: string): void {
    if (!this.deltaOf) this.deltaOf = deltaMaker((this.template = text))
    this.jobs[index].delta = this.deltaOf(text)
  }
}
