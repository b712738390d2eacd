/** What the proxy must not pass on as the backend wrote it. */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import zlib from 'node:zlib'
import type { SystemStats } from '@/api/protocol'
import { argvOf, withMaskedArgv, withoutSecrets } from '@/api/secrets'
import { parseServerJson } from '@/api/untrusted'
import { stringifyJson } from '@/base/exactJson'
import { pathOf, refuse } from './http'

/** Under any prefix, and in each spelling that a gateway may take for the same route. */
const SYSTEM_STATS = /\/system_stats(;[^/]*)?\/?$/i
const UNREADABLE = "Weft cannot read the backend's answer to mask its secrets."
const DECODERS = new Map([
  ['identity', async (bytes: Buffer) => bytes],
  ['gzip', promisify(zlib.gunzip)],
  ['x-gzip', promisify(zlib.gunzip)],
  ['br', promisify(zlib.brotliDecompress)],
  // Servers disagree on whether this one has a header.
  [
    'deflate',
    (bytes: Buffer) =>
      promisify(zlib.inflate)(bytes).catch(() => promisify(zlib.inflateRaw)(bytes)),
  ],
])

export const asksForStats = (request: IncomingMessage): boolean =>
  SYSTEM_STATS.test(pathOf(request))

export function acceptReadableEncodings({ headers }: IncomingMessage): void {
  const offered = headers['accept-encoding']?.split(/\s*,\s*/) ?? []
  const readable = offered.filter((offer) => DECODERS.has(offer.split(';')[0]))
  headers['accept-encoding'] = readable.join(', ') || 'identity'
}

/** The answer to `/system_stats` repeats the server's command line. */
export function maskStats(text: string): string {
  try {
    const stats = parseServerJson(text) as SystemStats
    return argvOf(stats).length ? stringifyJson(withMaskedArgv(stats)) : text
  } catch {
    return withoutSecrets(text, [])
  }
}

async function decodedBody(answer: IncomingMessage): Promise<Buffer> {
  let bytes: Buffer = await buffer(answer)
  const encodings = answer.headers['content-encoding']?.toLowerCase().match(/[^\s,]+/g) ?? []
  for (const encoding of bytes.length ? encodings.reverse() : []) {
    const decode = DECODERS.get(encoding)
    if (!decode) throw new Error(`Unknown encoding ${encoding}`)
    bytes = await decode(bytes)
  }
  return bytes
}

/** Ends a response, whose status and headers are set, with the masked body of the answer. */
export async function relayMasked(
  answer: IncomingMessage,
  response: ServerResponse,
  mask: (text: string) => string,
): Promise<void> {
  const bytes = await decodedBody(answer).catch(() => undefined)
  for (const name of ['content-encoding', 'content-length', 'etag']) response.removeHeader(name)
  if (!bytes) return refuse(response, 502, UNREADABLE)
  const text = bytes.toString()
  const masked = mask(text)
  response.end(masked === text ? bytes : masked)
}
