import { unlessAborted } from '@/base/deferred'
import { drawFor, repeatably } from '@/base/random'
import { Turns } from '@/base/turns'
import type { LGraph } from '@/graph'
import type { QueueContext } from '@/graph/widgets/Widget'
import { afterQueued, beforeQueued, type ExecutionId } from '@/workflow'
import type { InputAddress } from '@/workflow/assign/findInput'
import { withValues, type InputValue } from '@/workflow/sweep/withValues'
import type { ComfyApi } from '../ComfyApi'
import { Batch, type BatchOptions } from '../outbox/Batch'
import { BACK } from '../outbox/numbers'
import type { CompiledPrompt } from '../prompts'
import type { PromptReply, PromptRequest } from '../protocol'
import { pinDrift } from './pinDrift'
import { usageOf, type Usage } from './usage'
import { Wrappers, type Take } from './Wrappers'

/** What a press asks for. The ways to run differ in nothing else. */
export interface RunOrder extends Pick<BatchOptions, 'owner' | 'name' | 'title'> {
  /** So many runs, with seeds moving on. Or one run for each set of values, with all else alike. */
  runs: number | readonly InputValue[][]
  /** The place in the server's queue. */
  number?: number
  /** Runs only these output nodes. */
  targets?: ExecutionId[]
  previewMethod?: string
}

/** Where runs are made: the editor, or a program that has opened a workflow. */
export interface RunSource {
  graph: LGraph
  api: ComfyApi
  /** @param assigned The inputs that this job gives a value of its own. */
  graphToPrompt(assigned: InputAddress[]): Promise<CompiledPrompt>
  /** Whether others' code has a hand in the prompt. */
  hasExtensions: boolean
  signal?: AbortSignal
  /** A wrapper has sent a job in a way of its own, past the outbox. */
  onSentByPack?(reply: PromptReply, request: PromptRequest): void
  /** After each job, with the graph as the user knows it. The next waits for the result. */
  onProgress?(done: number): unknown
}

/** Hooks, wrappers and chance all belong to one batch at a time. */
const turns = new Turns()

/**
 * Fixes every job of a batch, through all the entry points that packs wrap, and sends nothing.
 * The caller keeps the graph from changing meanwhile, and gives the batch to the outbox.
 */
export function makeRuns(order: RunOrder, source: RunSource): Promise<Batch> {
  const { runs } = order
  const isVaried = typeof runs !== 'number'
  const batch = new Batch({ ...order, size: isVaried ? runs.length : runs, isVaried })
  const maker = new JobMaker(order, source, batch)
  return turns.take(async () => {
    try {
      await (isVaried ? maker.addCells(runs) : maker.addRuns(runs))
      return batch
    } catch (error) {
      batch.abandon(error)
      throw error
    }
  })
}

class JobMaker {
  private readonly context: QueueContext
  private readonly wrappers: Wrappers
  /** The jobs of a batch nearly always run the same nodes. */
  private known?: { nodes: string; usage: Usage }
  private readonly addToBatch: Take = (request) => {
    request.extra_data.weft = { outputs: this.usageOf(request).outputs }
    return this.batch.add(request)
  }

  constructor(
    private readonly order: RunOrder,
    private readonly source: RunSource,
    private readonly batch: Batch,
  ) {
    this.wrappers = new Wrappers(source.api, source.signal)
    this.context = {
      isPartialExecution: order.targets !== undefined,
      sweep: batch.options.isVaried ? batch : undefined,
    }
  }

  async addRuns(count: number): Promise<void> {
    for (let index = 0; index < count; index++) {
      await this.make(this.addToBatch, [])
      await this.source.onProgress?.(index + 1)
    }
  }

  async addCells(cells: readonly InputValue[][]): Promise<void> {
    const { graph, hasExtensions, onProgress } = this.source
    const seed = Math.floor(Math.random() * 2 ** 32)
    const swept: InputAddress[] = []
    const makeCell = (values: InputValue[], take: Take): Promise<void> =>
      withValues(graph, values, (assigned) => {
        swept.splice(0, Infinity, ...assigned)
        return repeatably(seed, hasExtensions, () => this.make(take, assigned))
      })

    for (const [index, values] of cells.entries()) {
      await makeCell(values, this.addToBatch)
      await onProgress?.(index + 1)
    }
    await pinDrift(this.batch, [...swept], async () => {
      let again: PromptRequest | undefined
      await makeCell(cells[0], (request) => ((again = request), this.batch.jobs[0]))
      return again
    })
  }

  private async make(take: Take, assigned: InputAddress[]): Promise<void> {
    const { source, batch } = this
    const { number = BACK, targets, previewMethod } = this.order
    source.signal?.throwIfAborted()
    drawFor('beforeQueued')
    beforeQueued(source.graph, this.context)
    drawFor('graphToPrompt')
    const compiled = await unlessAborted(source.graphToPrompt(assigned), source.signal)
    drawFor('queuePrompt')
    const options = { previewMethod, partialExecutionTargets: targets }
    const { request, sent } = await unlessAborted(
      this.wrappers.pass([number, compiled, options], take),
      source.signal,
    )
    if (sent && take === this.addToBatch) {
      request.extra_data.weft = batch.labelAt(batch.jobs.length)
      source.onSentByPack?.(sent, request)
      batch.addSent(sent)
    }
    afterQueued(source.graph, this.context, this.usageOf(request).unused)
  }

  private usageOf(request: PromptRequest): Usage {
    const nodes = Object.keys(request.prompt).join()
    if (this.known?.nodes !== nodes)
      this.known = { nodes, usage: usageOf(this.source.graph, request) }
    return this.known.usage
  }
}
