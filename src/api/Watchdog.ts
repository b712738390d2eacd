/** A job can load a model for minutes without a word, so silence alone proves little. */
const SILENT_CHECKS_BEFORE_RENEWAL = 12

export interface Watched {
  /** Asks the server over HTTP, and tells whether it had news that the socket should have brought. */
  poll(): Promise<boolean>
  /** Whether a job of ours is in the queue, so that there should be messages sooner or later. */
  expectsMessages(): boolean
  renewSocket(): void
}

/** Notices a socket that is open and silent, as when the server has forgotten our client id. */
export class Watchdog {
  private timer?: ReturnType<typeof setInterval>
  private silentChecks = 0
  private heard = false
  private missedNews = false
  private polling = false

  constructor(
    private readonly watched: Watched,
    private readonly interval: number,
  ) {}

  setEnabled(enabled: boolean): void {
    if (enabled) this.timer ??= setInterval(() => void this.check(), this.interval)
    else if (this.timer !== undefined) {
      this.stop()
      // A poll ended the last job. There is no next check, and the next job needs a good socket.
      if (this.polling && !this.heard) this.watched.renewSocket()
    }
  }

  stop(): void {
    clearInterval(this.timer)
    this.timer = undefined
  }

  onMessage(): void {
    this.heard = true
  }

  private async check(): Promise<void> {
    if (this.heard) {
      this.heard = this.missedNews = false
      this.silentChecks = 0
      return
    }
    // News counts against the socket only now, since its message may have been on the way.
    const overdue = ++this.silentChecks >= SILENT_CHECKS_BEFORE_RENEWAL
    if (this.missedNews || (overdue && this.watched.expectsMessages())) {
      this.missedNews = false
      this.silentChecks = 0
      this.watched.renewSocket()
    }
    if (this.polling) return
    this.polling = true
    this.missedNews = await this.watched.poll().catch(() => false)
    this.polling = false
  }
}
