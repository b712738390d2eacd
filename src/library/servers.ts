import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ApiError } from '@/api/errors'
import { messageOf } from '@/base/messages'
import type { Backend } from '@/server/Backend'
import { labelOf, probe } from '@/server/backendAddress'
import type { RequestLimits } from '@/server/BackendTransport'
import type { EngineOptions } from '@/server/engine/engine'
import { localComfyUI, namedBackend } from './places'
import { fault, say } from './say'
import type { ServerOptions } from './types'

const NAMED_PROBE_SECONDS = 5
const LOCAL_PROBE_SECONDS = 2
/** `fetch` itself waits no longer. */
const LONGEST_TIMEOUT_SECONDS = 300

/** How long to wait for the first answer. It is short, unless the user says that the server is slow. */
export function probeLimits({ backend, timeout, signal }: ServerOptions): RequestLimits {
  if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT_SECONDS)) {
    throw fault('badTimeout', { longest: LONGEST_TIMEOUT_SECONDS })
  }
  const usual = backend === undefined ? LOCAL_PROBE_SECONDS : NAMED_PROBE_SECONDS
  return { timeout: timeout ?? usual, signal }
}

/** The ComfyUI that the options name, else the local one if it answers. */
export async function findServer(options: ServerOptions): Promise<URL | undefined> {
  const named = namedBackend(options)
  const limits = probeLimits(options)
  if (options.engine) return undefined
  const url = named ?? localComfyUI()
  const cause = await probe(url, limits)
  options.signal?.throwIfAborted()
  if (cause && named) throw new ApiError(say('unreachable', { url: labelOf(url), cause }))
  return cause ? undefined : url
}

export async function startEngine(data: string, options?: EngineOptions): Promise<Backend> {
  try {
    // Loaded on demand, so that nothing else needs the native image library.
    const { createEngine } = await import('@/server/engine/engine')
    return await createEngine(data, options)
  } catch (cause) {
    throw new Error(say('noEngine', { cause: messageOf(cause) }), { cause })
  }
}

/** An engine in this process. It has a folder of its own, so that parallel runs never mix files. */
export async function withEngine<T>(work: (url: URL) => Promise<T>): Promise<T> {
  const { startServer } = await import('@/server/server')
  const folder = mkdtempSync(join(tmpdir(), 'weft-run-'))
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true })
  process.once('exit', removeFolder)
  try {
    const backend = await startEngine(folder, { embedded: true })
    const server = await startServer({ host: '127.0.0.1', port: 0, root: folder, backend })
    return await work(new URL(server.url)).finally(server.close)
  } finally {
    process.off('exit', removeFolder)
    removeFolder()
  }
}
