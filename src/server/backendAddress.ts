import { unescape } from 'node:querystring'
import { isRecord } from '@/graph/exactJson'
import { codeOf, messageOf } from './errors'

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'it dropped the connection',
  ENOTFOUND: 'its name is unknown',
  ETIMEDOUT: 'it does not answer',
}

/** A backend's URL with no password or query, fit for logs and for the page. */
export const labelOf = (backend: URL): string =>
  backend.origin + backend.pathname.replace(/\/$/, '')

/** The header that stands for the `user:password@` of a backend's URL, if it has one. */
export function credentialsOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {}
  const pair = `${unescape(username)}:${unescape(password)}`
  return { authorization: `Basic ${Buffer.from(pair).toString('base64')}` }
}

/** Why a connection failed, as the second half of a sentence. */
export function causeOf(error: unknown): string {
  if (error instanceof Error && error.name === 'TimeoutError') return CAUSES.ETIMEDOUT
  const code = codeOf(error)
  if (code) return CAUSES[code] ?? code
  return messageOf(error instanceof Error ? (error.cause ?? error) : error)
}

/** Why no ComfyUI answers at a URL, or nothing if one does. */
export async function probe(backend: URL, timeoutMs: number): Promise<string | undefined> {
  try {
    const response = await fetch(`${labelOf(backend)}/api/system_stats${backend.search}`, {
      headers: credentialsOf(backend),
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutMs),
    })
    const stats: unknown = await response.json().catch(() => undefined)
    if (!response.ok) return `it answers with status ${response.status}`
    return isRecord(stats) && 'system' in stats ? undefined : 'what answers there is not ComfyUI'
  } catch (error) {
    return causeOf(error)
  }
}
