import { deferred, type Deferred } from '@/base/deferred'

/** While a batch is being fixed, the graph must stay its document's. Loads and switches wait. */
class GraphHold {
  /** The workflow as the user knows it, while the graph has values that are not theirs. */
  text?: string
  private holders = 0
  private release?: Deferred<void>

  /** Nothing if the graph is free. Ask again after waiting: another hold may have begun. */
  get released(): Promise<void> | undefined {
    return this.release?.promise
  }

  async during<T>(work: () => Promise<T>): Promise<T> {
    this.holders++
    this.release ??= deferred()
    try {
      return await work()
    } finally {
      if (--this.holders === 0) {
        this.release.resolve()
        this.release = undefined
      }
    }
  }
}

export const graphHold = new GraphHold()
