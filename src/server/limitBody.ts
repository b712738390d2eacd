import type { IncomingMessage } from 'node:http'

const MEGABYTE = 1024 * 1024

/** Says why a body is too large. One of unknown length is cut off when it passes the limit. */
export function limitBody(request: IncomingMessage, megabytes: number): string | undefined {
  const limit = megabytes * MEGABYTE
  if (Number(request.headers['content-length']) > limit)
    return `Weft takes up to ${megabytes} MB in a request. Raise that with --max-upload-size.`
  if (!request.headers['transfer-encoding']) return undefined
  const { socket } = request
  const start = socket.bytesRead
  const check = (): void => void (socket.bytesRead - start > limit && socket.destroy())
  socket.on('data', check)
  request.once('close', () => socket.off('data', check))
  return undefined
}
