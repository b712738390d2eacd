import { STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http'
import { posix } from 'node:path'
import { unescape } from 'node:querystring'
import type { Duplex } from 'node:stream'

const PLAIN_TEXT = 'text/plain; charset=utf-8'

/** Headers under which an uploaded page or SVG can be shown, but runs nothing and loads nothing. */
export const INERT_HEADERS = {
  'content-security-policy':
    "sandbox; default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'",
  'x-content-type-options': 'nosniff',
}

/** The request's path in its one plain spelling: decoded, with no `..` or doubled slash. */
export function pathOf({ url = '/' }: IncomingMessage): string {
  return posix.normalize(`/${unescape(url.split(/[?#]/)[0]).replaceAll('\\', '/')}`)
}

export function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'content-type': PLAIN_TEXT, ...INERT_HEADERS }).end(reason)
}

export function refuseUpgrade(socket: Duplex, status: number, reason: string): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    `Content-Type: ${PLAIN_TEXT}`,
    `Content-Length: ${Buffer.byteLength(reason)}`,
  ]
  socket.end(`${head.join('\r\n')}\r\n\r\n${reason}`, () => socket.destroy())
}
