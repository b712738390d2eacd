import type { ComfyApi } from './ComfyApi'

/**
 * Whether the jobs' states can be trusted.
 * - `away`: the server answers neither on its socket nor over HTTP, so their outcome is unknown.
 * - `silent`: the distributed server answers, but no worker has spoken for long. It tells nobody
 *   when its last worker dies.
 */
export type Contact = 'live' | 'away' | 'silent'

const ANSWER_PATIENCE_MS = 10_000

export class ContactMonitor {
  state: Contact = 'live'
  /** The last event of any job, or when we began to expect one. */
  private quietSince?: number

  constructor(
    private readonly api: ComfyApi,
    private readonly longSilence: number,
    private readonly onChange: () => void,
  ) {}

  /** Says whether the server has jobs that we know of. */
  setExpecting(isExpecting: boolean): void {
    this.quietSince = isExpecting ? (this.quietSince ?? Date.now()) : undefined
    if (!isExpecting) this.set('live')
  }

  noteJobEvent(): void {
    this.quietSince &&= Date.now()
    this.set('live')
  }

  noteConnection(): void {
    if (this.api.connection === 'offline') void this.check(false)
    else if (this.isConnected() && this.state === 'away') this.set('live')
  }

  /** @param expectsEvents Whether any of the jobs reports to this client. Never rejects. */
  async check(expectsEvents: boolean): Promise<void> {
    const { api } = this
    if (this.quietSince === undefined) return
    // Some proxies pass no sockets at all, and jobs are then followed by polling.
    const isLost = !this.isConnected() && !(await this.answers())
    if (!isLost && this.isSilenceLong()) await api.kind.learn()
    if (this.quietSince === undefined) return
    if (isLost && !this.isConnected()) return this.set('away')
    const isSilent = expectsEvents && api.connection !== 'offline' && this.isSilenceLong()
    this.set(isSilent && api.kind.isDistributed ? 'silent' : 'live')
  }

  private isConnected(): boolean {
    return this.api.connection === 'connected'
  }

  private isSilenceLong(): boolean {
    return Date.now() - (this.quietSince ?? Infinity) >= this.longSilence
  }

  private answers(): Promise<boolean> {
    return this.api.fetchApi('/prompt', { signal: AbortSignal.timeout(ANSWER_PATIENCE_MS) }).then(
      ({ ok }) => ok,
      () => false,
    )
  }

  private set(state: Contact): void {
    if (state === this.state) return
    this.state = state
    this.onChange()
  }
}
