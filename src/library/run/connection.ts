import type { ComfyApi } from '@/api/ComfyApi'
import { MemoryStore } from '@/api/outbox/MemoryStore'
import { Outbox } from '@/api/outbox/Outbox'
import { RunTracker } from '@/api/RunTracker'
import { clientOf } from '@/server/backendAddress'
import { DEFAULT_TIMEOUT_SECONDS } from '@/server/BackendTransport'
import type { Prompt } from '@/workflow'
import { listOf, say } from '../say'
import { titleIn } from './outcome'
import { SocketPictures } from './SocketPictures'
import { RunError, type RunOptions } from './types'

export interface Connection {
  api: ComfyApi
  tracker: RunTracker
  outbox: Outbox
  pictures: SocketPictures
  /** How long the server may be silent. */
  timeoutMs: number
}

/** Resolves once the socket is open, so that no event is missed, or once it has failed to open. */
function openSocket(api: ComfyApi, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const settle = (): void => {
      stop()
      signal?.removeEventListener('abort', settle)
      resolve()
    }
    const stop = api.connectionChanges.on((state) => state !== 'connecting' && settle())
    signal?.addEventListener('abort', settle)
    if (signal?.aborted) settle()
    else api.init()
  })
}

/**
 * Lends `work` a connection on which to run the prompt, or variants of it. An abort leaves its
 * requests a moment to finish, so that a job that is on its way can still be cancelled.
 */
export async function withConnection<T>(
  url: URL,
  prompt: Prompt,
  { timeout = DEFAULT_TIMEOUT_SECONDS, signal, onMessage }: RunOptions,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const { WebSocket } = await import('ws')
  const done = new AbortController()
  const api = clientOf(url, { timeout, signal: done.signal, windDown: signal }, WebSocket)
  const tracker = new RunTracker(api)
  const outbox = new Outbox(api, tracker, { store: new MemoryStore(), isOpen: () => true })
  const pictures = new SocketPictures(api, tracker, prompt)
  let { contact } = tracker
  tracker.changes.on(() => {
    if (contact !== 'silent' && tracker.contact === 'silent') onMessage?.(say('workersSilent'))
    contact = tracker.contact
  })
  try {
    await openSocket(api, signal)
    signal?.throwIfAborted()
    if (pictures.senders.length && api.connection !== 'connected') {
      const nodes = listOf(pictures.senders.map((id) => titleIn(prompt, id)))
      throw new RunError(say('needsSocket', { nodes }), 'rejected')
    }
    return await work({ api, tracker, outbox, pictures, timeoutMs: timeout * 1000 })
  } finally {
    outbox.dispose()
    tracker.dispose()
    api.close()
    done.abort()
  }
}
