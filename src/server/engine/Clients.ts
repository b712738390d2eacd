import type { RawData, WebSocket } from 'ws'
import { isRecord, stringifyJson } from '@/base/exactJson'
import { FEATURES } from './capabilities'

/** A client this far behind has stopped reading. It can reconnect and ask what it missed. */
const MAX_UNSENT_BYTES = 64 * 2 ** 20

interface Client {
  id: string
  socket: WebSocket
  flags: Record<string, unknown>
  readsLog?: boolean
}

function flagsIn(message: RawData): Record<string, unknown> | undefined {
  try {
    const parsed: unknown = JSON.parse(String(message))
    const isFlags = isRecord(parsed) && parsed.type === 'feature_flags'
    return isFlags && isRecord(parsed.data) ? parsed.data : undefined
  } catch {
    return undefined
  }
}

/** The open sockets. As on a real server, an id's messages go to its newest socket only. */
export class Clients {
  private readonly byId = new Map<string, Client>()

  add(id: string, socket: WebSocket): void {
    const client: Client = { id, socket, flags: {} }
    this.byId.set(id, client)
    socket.on('message', (message) => {
      const flags = flagsIn(message)
      if (!flags) return
      client.flags = flags
      socket.send(stringifyJson({ type: 'feature_flags', data: FEATURES }))
    })
    socket.on('error', () => socket.terminate())
    socket.on('close', () => {
      if (this.byId.get(id) === client) this.byId.delete(id)
    })
  }

  wantsPreviewMetadata(id: string | undefined): boolean {
    return id !== undefined && this.byId.get(id)?.flags.supports_preview_metadata === true
  }

  get logReaders(): string[] {
    return [...this.byId.values()].filter(({ readsLog }) => readsLog).map(({ id }) => id)
  }

  /** It lasts for as long as the client's socket. */
  setReadsLog(id: string, readsLog: boolean): void {
    const client = this.byId.get(id)
    if (client) client.readsLog = readsLog
  }

  /** To one client, or with no id to all. */
  send(type: string, data: object, id?: string): void {
    this.sendRaw(stringifyJson({ type, data }), id)
  }

  sendRaw(message: string | Buffer, id?: string): void {
    for (const { socket, id: own } of this.byId.values()) {
      if (id !== undefined && id !== own) continue
      if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate()
      else socket.send(message)
    }
  }
}
