import { ComfyApi, type ComfyApiOptions } from '@/api/ComfyApi'
import { parseAddress } from '@/api/http'
import { isRecord } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import { codeOf } from './errors'

const UNTRUSTED =
  'its certificate is not trusted; name the file of its issuer in NODE_EXTRA_CA_CERTS'
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'it dropped the connection',
  ENOTFOUND: 'its name is unknown',
  ETIMEDOUT: 'it does not answer',
  CERT_HAS_EXPIRED: 'its certificate has expired',
  ERR_TLS_CERT_ALTNAME_INVALID: 'its certificate is for another name',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
}

/** A backend's URL, with the headers that every request to it must have. */
export class BackendUrl extends URL {
  // Private, so that logging the URL does not print them.
  readonly #headers: Record<string, string>

  constructor(url: URL, headers: Record<string, string>) {
    super(url)
    this.#headers = headers
  }

  static headersOf(url: URL): Record<string, string> {
    return #headers in url ? url.#headers : {}
  }
}

/** A backend's URL with no password or query, fit for logs and for the page. */
export const labelOf = (backend: URL): string =>
  backend.origin + backend.pathname.replace(/\/$/, '')

/** A backend's headers, with one that stands for the `user:password@` of its URL. */
export function credentialsOf(backend: URL): Record<string, string> {
  return parseAddress(backend.href, BackendUrl.headersOf(backend)).headers
}

export function clientOf(backend: URL, WebSocket?: ComfyApiOptions['WebSocket']): ComfyApi {
  return new ComfyApi({ baseUrl: backend.href, headers: credentialsOf(backend), WebSocket })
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
    if ([401, 403].includes(response.status))
      return `it refuses Weft (status ${response.status}); check the password or --header`
    if (!response.ok) return `it answers with status ${response.status}`
    return isRecord(stats) && 'system' in stats ? undefined : 'what answers there is not ComfyUI'
  } catch (error) {
    return causeOf(error)
  }
}
