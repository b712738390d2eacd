import type { WebSocket } from 'ws'
import { ComfyApi } from '@/api/ComfyApi'
import { looksLikePage, parseAddress } from '@/api/http'
import { asRecord, parseServerJson } from '@/api/untrusted'
import { messageOf } from '@/base/messages'
import { withQueryOf } from './backendQuery'
import { BackendTransport, DEFAULT_TIMEOUT_SECONDS, type RequestLimits } from './BackendTransport'
import { codeOf } from './errors'

const UNTRUSTED =
  'its certificate is not trusted; name the file of its issuer in NODE_EXTRA_CA_CERTS'
const CHECK_CREDENTIALS = 'check the password or token in --backend or --header'
export const SILENT = 'it does not answer'
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'it dropped the connection',
  ENOTFOUND: 'its name is unknown',
  ETIMEDOUT: SILENT,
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

/** The client never learns the query of the URL, so nothing that it says can repeat it. */
export function clientOf(
  backend: URL,
  limits: RequestLimits = {},
  Socket?: typeof WebSocket,
): ComfyApi {
  const transport = new BackendTransport(backend, limits)
  const api = new ComfyApi({
    baseUrl: labelOf(backend),
    headers: credentialsOf(backend),
    transport: transport.send,
    WebSocket:
      Socket &&
      class extends Socket {
        constructor(url: string, options?: WebSocket.ClientOptions) {
          // One frame may hold a whole picture, past the usual limit of 100 MB.
          super(withQueryOf(backend, url), { ...options, maxPayload: 0 })
        }
      },
  })
  api.messages.on(() => transport.noteHeard())
  return api
}

/** Why a connection failed, as the second half of a sentence. */
export function causeOf(error: unknown): string {
  const code = codeOf(error)
  if (code) return CAUSES[code] ?? code
  return messageOf(error instanceof Error ? (error.cause ?? error) : error)
}

function isStats(text: string): boolean {
  try {
    return 'system' in asRecord(parseServerJson(text))
  } catch {
    return false
  }
}

/** Why no ComfyUI answers at a URL, or nothing if one does. */
export async function probe(
  backend: URL,
  { timeout = DEFAULT_TIMEOUT_SECONDS, signal }: RequestLimits,
): Promise<string | undefined> {
  // Not `AbortSignal.timeout`, which Node may collect before its time once it is combined.
  const waiting = new AbortController()
  const timer = setTimeout(() => waiting.abort(), timeout * 1000)
  try {
    const response = await fetch(withQueryOf(backend, `${labelOf(backend)}/api/system_stats`), {
      headers: credentialsOf(backend),
      redirect: 'manual',
      signal: AbortSignal.any([waiting.signal, signal ?? []].flat()),
    })
    const { ok, status, headers } = response
    const text = await response.text()
    if ([401, 403].includes(status))
      return `it refuses Weft (status ${status}); ${CHECK_CREDENTIALS}`
    if (!ok && headers.has('location'))
      return `it redirects (status ${status}), perhaps to a sign-in page; ${CHECK_CREDENTIALS}`
    if (!ok) return `it answers with status ${status}`
    if (looksLikePage(text))
      return `it answers with a web page, perhaps to sign in; ${CHECK_CREDENTIALS}`
    return isStats(text) ? undefined : 'what answers there is not ComfyUI'
  } catch (error) {
    return waiting.signal.aborted ? SILENT : causeOf(error)
  } finally {
    clearTimeout(timer)
  }
}
