import { stringifyJson } from '@/base/exactJson'
import { ApiError, SignInError } from './errors'
import { say } from './say'
import { asRecord, asText, parseServerJson, urlDecoded } from './untrusted'

const LONGEST_REASON = 300
const PAGE_START = /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|meta|title|form|script)\b/i
const PAGE_NAME = /\.x?html?$/i

export interface Address {
  origin: string
  /** The path prefix, with no slash at its end. */
  prefix: string
  headers: Record<string, string>
}

/** Takes the place of `fetch`. An `ApiError` that it throws, or ends a body with, is passed on. */
export type Transport = (url: URL, init: RequestInit) => Promise<Response>

/** A name and password in the URL become a header, because `fetch` refuses them there. */
export function parseAddress(baseUrl: string, headers: Record<string, string> = {}): Address {
  if (!/^https?:\/\//i.test(baseUrl)) throw new ApiError(say('badAddress'))
  try {
    const { origin, pathname, username, password } = new URL(baseUrl)
    const all = new Headers(headers)
    if (username && !all.has('authorization')) {
      const bytes = new TextEncoder().encode(decodeURIComponent(`${username}:${password}`))
      all.set('authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`)
    }
    return { origin, prefix: pathname.replace(/\/+$/, ''), headers: Object.fromEntries(all) }
  } catch {
    // The cause would repeat the URL, password included.
    throw new ApiError(say('badAddress'))
  }
}

/** Resolves for every HTTP status, like `fetch`, and explains a server that does not answer. */
export async function send(
  url: URL,
  init: RequestInit,
  common: HeadersInit,
  transport: Transport = fetch,
): Promise<Response> {
  const headers = new Headers(common)
  new Headers(init.headers).forEach((value, name) => headers.set(name, value))
  try {
    return await transport(url, { cache: 'no-cache', ...init, headers })
  } catch (cause) {
    if (init.signal?.aborted || cause instanceof ApiError) throw cause
    throw new ApiError(say('unreachable', { host: url.host }), { cause })
  }
}

export function postJson(value: unknown): RequestInit {
  return {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: stringifyJson(value ?? null),
  }
}

/** A gateway answers with its sign-in page and status 200, so that counts as a failure too. */
export async function expectOk(pending: Response | Promise<Response>): Promise<Response> {
  const response = await pending
  if (!response.ok) throw await httpError(response)
  if (await isUnaskedPage(response)) throw signInError(response)
  return response
}

export const looksLikePage = (text: string): boolean => PAGE_START.test(text)

export const signInError = (response: Response): ApiError =>
  new SignInError(say('signInPage', { route: routeOf(response) }))

/** Why a body could not be read to its end. */
export const bodyError = (cause: unknown): ApiError =>
  cause instanceof ApiError ? cause : new ApiError(say('brokenOff'), { cause })

async function isUnaskedPage(response: Response): Promise<boolean> {
  if (!/html/i.test(response.headers.get('content-type') ?? '')) return false
  const filename = new URLSearchParams(response.url.split('?')[1]).get('filename')
  if (!response.redirected && PAGE_NAME.test(filename ?? urlDecoded(routeOf(response))))
    return false
  // Some web frameworks call every answer HTML, even JSON or an empty one.
  return /^\s*</.test(await textOf(response.clone()))
}

function textOf(response: Response): Promise<string> {
  return response.text().catch((cause: unknown) => {
    throw bodyError(cause)
  })
}

export async function readJson<T>(
  pending: Response | Promise<Response>,
  parse = parseServerJson,
): Promise<T> {
  const response = await expectOk(pending)
  const text = await textOf(response)
  try {
    return parse(text) as T
  } catch (cause) {
    if (looksLikePage(text)) throw signInError(response)
    throw new ApiError(say('notJson', { route: routeOf(response) }), { cause })
  }
}

/** The body of a failed request, as JSON if it is that and else as text. */
export async function readFailure(response: Response): Promise<unknown> {
  const text = await response.text().catch(() => '')
  try {
    return parseServerJson(text)
  } catch {
    return text
  }
}

async function httpError(response: Response): Promise<ApiError> {
  return describeFailure(response, await readFailure(response))
}

export function describeFailure(response: Response, body: unknown): ApiError {
  const { status } = response
  const message = say(messageKey(status), { status, route: routeOf(response) })
  const reason = reasonIn(body)
  return new ApiError(reason ? say('withReason', { message, reason }) : message, { status })
}

function messageKey(status: number): Parameters<typeof say>[0] {
  if (status === 401 || status === 403) return 'denied'
  if (status === 404) return 'notFound'
  if (status === 413) return 'tooLarge'
  return status >= 502 && status <= 504 ? 'gateway' : 'failed'
}

function reasonIn(body: unknown): string | undefined {
  const { error, message } = asRecord(body)
  const text = asText(body) ?? asText(error) ?? asText(asRecord(error).message ?? message)
  const reason = text?.replace(/\s+/g, ' ').trim()
  // A proxy's error page says no more than its status does.
  return reason?.startsWith('<') ? undefined : reason?.slice(0, LONGEST_REASON)
}

function routeOf(response: Response): string {
  return response.url.replace(/^\w+:\/\/[^/]*|\?.*/g, '')
}
