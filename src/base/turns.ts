/** Runs asynchronous tasks one at a time, in the order given. A failure stops no later task. */
export class Turns {
  private last: Promise<void> = Promise.resolve()

  /**
   * Starts `task` once all earlier ones have ended, and never before this call returns. A task
   * that waits for a later one of the same queue waits for ever.
   */
  take<T>(task: () => T | PromiseLike<T>): Promise<T> {
    const result = this.last.then(task)
    // The queue must not hold on to a result, which may be large.
    this.last = result.then(ignore, ignore)
    return result
  }

  /** Resolves once the tasks given so far have ended, whether or not they failed. */
  ended(): Promise<void> {
    return this.last
  }
}

function ignore(): void {}
