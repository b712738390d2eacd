const TIME_LIMIT_MS = 2000

/** Rejects if the worker fails, or has not answered when `signal` aborts. */
function nextMessage(worker: Worker, signal?: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data)
    worker.onerror = reject
    signal?.addEventListener('abort', reject)
  })
}

/**
 * Evaluates a server's JSONata expressions one at a time, in a worker that starts with the first.
 * Only a worker can be stopped in the middle of an endless loop or a slow pattern.
 */
export class BoundedEvaluator {
  private worker?: Worker
  private queue: Promise<unknown> = Promise.resolve()
  private readonly tooSlow = new Set<string>()

  /** Resolves to nothing if the expression fails or takes too long. */
  evaluate(source: string, inputs: object): Promise<unknown> {
    return (this.queue = this.queue.then(() => this.run(source, inputs)))
  }

  private async run(source: string, inputs: object): Promise<unknown> {
    if (this.tooSlow.has(source)) return undefined
    let deadline: AbortSignal | undefined
    try {
      if (!this.worker) {
        this.worker = new Worker(new URL('./evaluator.worker.ts', import.meta.url), {
          type: 'module',
        })
        await nextMessage(this.worker)
      }
      deadline = AbortSignal.timeout(TIME_LIMIT_MS)
      this.worker.postMessage([source, inputs])
      return await nextMessage(this.worker, deadline)
    } catch {
      if (deadline?.aborted) this.tooSlow.add(source)
      this.worker?.terminate()
      this.worker = undefined
      return undefined
    }
  }
}
