import { wrap, type Remote } from 'comlink'

/**
 * A worker that starts with the first call, and again with the first after it has failed or been
 * stopped. Its script offers an `Api` with Comlink's `expose`.
 */
export class LazyWorker<Api> {
  private running?: { worker: Worker; remote: Remote<Api> }
  /** Comlink would leave these waiting for ever once the worker is gone. */
  private readonly unanswered = new Set<(reason: Error) => void>()

  constructor(private readonly create: () => Worker) {}

  async call<Result>(ask: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    const { remote } = (this.running ??= this.start())
    return new Promise((resolve, reject) => {
      this.unanswered.add(reject)
      void ask(remote)
        .then(resolve, reject)
        .finally(() => this.unanswered.delete(reject))
    })
  }

  /** Ends the worker even in the middle of a call, which then rejects. */
  stop(reason = new Error('The worker was stopped.')): void {
    this.running?.worker.terminate()
    this.running = undefined
    for (const reject of this.unanswered) reject(reason)
    this.unanswered.clear()
  }

  private start(): { worker: Worker; remote: Remote<Api> } {
    const worker = this.create()
    worker.addEventListener('error', ({ message }) => this.stop(new Error(message)))
    return { worker, remote: wrap<Api>(worker) }
  }
}
