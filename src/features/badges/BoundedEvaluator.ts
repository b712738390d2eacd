import { Turns } from '@/base/turns'
import { LazyWorker } from '@/ui/LazyWorker'
import type { Evaluator } from './evaluator.worker'

const TIME_LIMIT_MS = 2000

/**
 * Evaluates a server's JSONata expressions one at a time.
 * Only a worker can be stopped in the middle of an endless loop or a slow pattern.
 */
export class BoundedEvaluator {
  private readonly worker = new LazyWorker<Evaluator>(
    () => new Worker(new URL('./evaluator.worker.ts', import.meta.url), { type: 'module' }),
  )
  private readonly turns = new Turns()
  private readonly tooSlow = new Set<string>()

  /** Resolves to nothing if the expression fails or takes too long. */
  evaluate(source: string, inputs: object): Promise<unknown> {
    return this.turns.take(() => this.run(source, inputs)).catch(() => undefined)
  }

  private async run(source: string, inputs: object): Promise<unknown> {
    if (this.tooSlow.has(source)) return undefined
    // The time that the worker takes to load is not the expression's.
    await this.worker.call((remote) => remote.ready())
    const deadline = setTimeout(() => {
      this.tooSlow.add(source)
      this.worker.stop()
    }, TIME_LIMIT_MS)
    return this.worker
      .call((remote) => remote.evaluate(source, inputs))
      .finally(() => clearTimeout(deadline))
  }
}
