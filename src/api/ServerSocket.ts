import { decodeFrame } from './frames'
import type { ServerMessage } from './protocol'

export type ConnectionState = 'connecting' | 'connected' | 'offline'

/** The part of a WebSocket that the browser's and the `ws` package's have in common. */
export interface Socket {
  binaryType: string
  readonly readyState: number
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void
  addEventListener(type: 'open' | 'close' | 'error', listener: () => void): void
  send(data: string): void
  close(): void
  /** Only in `ws`. */
  terminate?(): void
}

export interface SocketOwner {
  createSocket(): Socket
  onMessage(message: ServerMessage): void
  onState(state: ConnectionState): void
  onLost(): void
  onRegained(): void
}

const GREETING = { type: 'feature_flags', data: { supports_preview_metadata: true } }
const FIRST_RETRY_MS = 200
const LONGEST_RETRY_MS = 5_000
const OPEN_TIMEOUT_MS = 10_000
const CLOSE_TIMEOUT_MS = 2_000

/** Keeps one socket open to the server, for as long as it is wanted. */
export class ServerSocket {
  state: ConnectionState = 'connecting'
  current?: Socket
  private wanted = false
  private lost = false
  private renewing = false
  private failures = 0
  private timer?: ReturnType<typeof setTimeout>

  constructor(private readonly owner: SocketOwner) {}

  open(): void {
    if (this.wanted) return
    this.connect()
    this.wanted = true
    this.setState('connecting')
  }

  close(): void {
    this.wanted = this.lost = this.renewing = false
    this.failures = 0
    this.abandon()
    this.setState('offline')
  }

  /**
   * Replaces a socket that seems open. The server forgets a client id when any socket of that id
   * closes, so the old one gets time to close before the new one opens.
   */
  renew(): void {
    const old = this.current
    if (!old || this.state !== 'connected') return
    this.renewing = true
    this.after(CLOSE_TIMEOUT_MS, () => this.ended())
    old.close()
    this.setState('connecting')
  }

  private connect(): void {
    const socket = this.owner.createSocket()
    this.current = socket
    socket.binaryType = 'arraybuffer'
    socket.addEventListener('open', () => socket === this.current && this.opened(socket))
    socket.addEventListener('message', ({ data }) => socket === this.current && this.receive(data))
    socket.addEventListener('close', () => socket === this.current && this.ended())
    // A close follows every error, but `ws` throws an error that nobody listens for.
    socket.addEventListener('error', () => {})
    this.after(OPEN_TIMEOUT_MS, () => this.retry())
  }

  private opened(socket: Socket): void {
    clearTimeout(this.timer)
    socket.send(JSON.stringify(GREETING))
    const regained = this.lost
    this.lost = false
    this.setState('connected')
    if (regained) this.owner.onRegained()
  }

  private receive(frame: unknown): void {
    // Reset here and not on opening, so that a proxy that accepts and hangs up is not hammered.
    this.failures = 0
    const message = decodeFrame(frame)
    if (message) this.owner.onMessage(message)
  }

  private ended(): void {
    if (!this.renewing) return this.retry()
    this.renewing = false
    this.abandon()
    this.connect()
  }

  private retry(): void {
    const wasConnected = this.state === 'connected'
    this.abandon()
    const delay = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS)
    this.after(delay, () => this.connect())
    this.setState(wasConnected ? 'connecting' : 'offline')
    if (!wasConnected) return
    this.lost = true
    this.owner.onLost()
  }

  private abandon(): void {
    clearTimeout(this.timer)
    const socket = this.current
    this.current = undefined
    // `ws` would keep the process alive while it waits for a dead server to agree.
    if (socket?.terminate) socket.terminate()
    else socket?.close()
  }

  private after(delay: number, action: () => void): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(action, delay)
  }

  private setState(state: ConnectionState): void {
    if (state === this.state) return
    this.state = state
    this.owner.onState(state)
  }
}
