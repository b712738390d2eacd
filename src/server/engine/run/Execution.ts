import { totalmem } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { isRecord } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import type { ExecutionId } from '@/workflow/prompt'
import { asText } from '../nodes/asText'
import { BadValue, type Inputs } from '../nodes/inputs'
import type { NodeContext } from '../nodes/NodeType'
import { isBatch, type Painting } from '../pixels/Picture'
import { render } from '../pixels/render'
import type { PictureStore } from '../storage/PictureStore'
import type { Job, JobStatus } from './Job'
import { linkOf, literalOf } from './promptInputs'
import type { Reporter } from './Reporter'
import { cacheKeys, type Result, type ResultCache } from './ResultCache'
import type { Plan, Step } from './validate'

const MAX_BYTES_PER_JOB = Math.min(8 * 2 ** 30, totalmem() / 2)

export interface Services {
  pictures: PictureStore
  cache: ResultCache
  reporter: Reporter
  signal: AbortSignal
}

/** The outputs with the shortest chains behind them come first, so that results show early. */
function soonestFirst({ outputs, steps }: Plan): ExecutionId[] {
  const depths = new Map<ExecutionId, number>()
  const depthOf = (id: ExecutionId): number => depths.get(id) ?? 0
  for (const [id, { sources }] of steps) depths.set(id, 1 + Math.max(0, ...sources.map(depthOf)))
  return outputs.toSorted((a, b) => depthOf(a) - depthOf(b))
}

/** One run of one job. */
export class Execution {
  private keys = new Map<ExecutionId, string>()
  private readonly results = new Map<ExecutionId, Result>()
  private readonly executed: ExecutionId[] = []
  private paintedBytes = 0

  constructor(
    private readonly job: Job,
    private readonly services: Services,
  ) {}

  async run(): Promise<JobStatus> {
    const { reporter, signal } = this.services
    reporter.milestone('execution_start')
    try {
      await this.takeFromCache()
      for (const id of soonestFirst(this.job.plan)) await this.resultOf(id)
      reporter.milestone('execution_success')
      return 'completed'
    } catch (error) {
      const node_id = this.job.currentNode ?? this.job.plan.outputs[0]
      const where = { node_id, node_type: this.stepOf(node_id).class_type, executed: this.executed }
      if (signal.aborted) reporter.milestone('execution_interrupted', where)
      else reporter.milestone('execution_error', { ...where, ...this.describe(error, node_id) })
      return signal.aborted ? 'cancelled' : 'failed'
    }
  }

  private stepOf(id: ExecutionId): Step {
    return this.job.plan.steps.get(id) as Step
  }

  private async takeFromCache(): Promise<void> {
    const { cache, pictures, reporter } = this.services
    this.keys = await cacheKeys(this.job.plan, pictures)
    for (const [id, key] of this.keys) {
      const result = cache.get(key)
      if (result) this.results.set(id, result)
    }
    const nodes = Object.keys(this.job.prompt).filter((id) => this.results.has(id))
    reporter.milestone('execution_cached', { nodes })
    for (const [id, { display }] of this.results) if (display) reporter.finished(id, display)
  }

  private async resultOf(id: ExecutionId): Promise<Result> {
    const known = this.results.get(id)
    if (known) return known
    const { cache, reporter, signal } = this.services
    const step = this.stepOf(id)

    // Lets requests in between nodes, and keeps a long chain off the call stack.
    await setImmediate()
    const values = await this.valuesOf(id, step.type.inputs, '')
    this.job.currentNode = id
    signal.throwIfAborted()

    reporter.started(id)
    const result: Result = { outputs: [] }
    result.outputs = await step.type.run(values, this.contextFor(id, result))
    reporter.finished(id, result.display)
    this.executed.push(id)
    this.results.set(id, result)
    cache.set(this.keys.get(id) as string, result)
    return result
  }

  /** Reads a node's inputs, running the nodes behind them as needed. */
  private async valuesOf(
    id: ExecutionId,
    inputs: Inputs,
    prefix: string,
  ): Promise<Record<string, unknown>> {
    const step = this.stepOf(id)
    const values: Record<string, unknown> = {}
    for (const [key, input] of Object.entries(inputs)) {
      if (input.isNeeded?.(values) === false) continue
      const name = prefix + key
      const link = input.members ? undefined : linkOf(step, name)
      const value = link ? (await this.resultOf(link[0])).outputs[link[1]] : literalOf(step, name)
      const members = input.members ? await this.valuesOf(id, input.members(value), `${name}.`) : {}
      try {
        values[key] = input.read(value, members)
      } catch (error) {
        this.job.currentNode = id
        throw error instanceof BadValue ? new TypeError(`${name}: ${error.message}`) : error
      }
    }
    return values
  }

  private contextFor(id: ExecutionId, result: Result): NodeContext {
    const { pictures, reporter, signal } = this.services
    const { extra_pnginfo } = this.job.extraData
    const metadata = { prompt: this.job.prompt, ...(isRecord(extra_pnginfo) && extra_pnginfo) }
    return {
      render: async (paintings) => {
        const onStep = reporter.progress.bind(reporter, id)
        const batch = await render(paintings, { signal, onStep })
        this.countMemory(paintings)
        return batch
      },
      load: (name) => pictures.load(name),
      save: (batch, prefix) => pictures.save(batch, prefix, { metadata, signal }),
      saveTemporary: (batch) => pictures.saveTemporary(batch, { metadata, signal }),
      show: (display) => void (result.display = display),
      say: (text) => reporter.text(id, text),
    }
  }

  /** A job holds its pictures until it ends, and must fail before the machine does. */
  private countMemory(paintings: Painting[]): void {
    const [{ width, height, channels }] = paintings
    this.paintedBytes +=
      paintings.length * width * height * channels * Float32Array.BYTES_PER_ELEMENT
    if (this.paintedBytes <= MAX_BYTES_PER_JOB) return
    const limit = (MAX_BYTES_PER_JOB / 2 ** 30).toFixed(1)
    throw new RangeError(`This job's pictures need more than the ${limit} GiB that one may use.`)
  }

  private describe(error: unknown, id: ExecutionId): Record<string, unknown> {
    const step = this.stepOf(id)
    const inputs = Object.keys(step.inputs).map((name) => {
      const link = linkOf(step, name)
      const value = link ? this.results.get(link[0])?.outputs[link[1]] : step.inputs[name]
      return [name, [isBatch(value) || typeof value === 'bigint' ? asText(value) : value]]
    })
    const stack = error instanceof Error ? (error.stack ?? '') : ''
    return {
      exception_message: `${messageOf(error)}\n`,
      exception_type: error instanceof Error ? error.name : 'Error',
      traceback: stack.match(/^ +at .*/gm)?.map((line) => `${line}\n`) ?? [],
      current_inputs: Object.fromEntries(inputs),
      current_outputs: [...this.job.plan.steps.keys()],
    }
  }
}
