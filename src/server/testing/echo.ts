import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'
import { onTestFinished } from 'vitest'
import { WebSocketServer } from 'ws'

/** Echoes what it is asked, and like ComfyUI refuses an Origin that is not its Host. */
export async function startEcho(tls) {
  const seen = []
  const isForeign = ({ headers }) =>
    headers.origin && headers.origin !== `${tls ? 'https' : 'http'}://${headers.host}`
  const server = (tls ? https : http).createServer({ ...tls }, async (request, response) => {
    seen.push(request.url)
    const { method, url, headers } = request
    const body = Buffer.concat(await request.toArray().catch(() => [])).toString()
    if (url.includes('/moved')) return response.writeHead(302, { location: url }).end()
    response.writeHead(isForeign(request) ? 403 : 200)
    response.end(JSON.stringify({ method, url, headers, body }))
  })
  const sockets = new WebSocketServer({ server, verifyClient: ({ req }) => !isForeign(req) })
  sockets.on('connection', (socket, { url, headers }) => {
    seen.push(url)
    socket.send(JSON.stringify({ type: 'hello', url, headers }))
    socket.on('message', (data, binary) => socket.send(data, { binary }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  function stop() {
    for (const socket of sockets.clients) socket.terminate()
    server.close()
    server.closeAllConnections()
  }
  onTestFinished(stop)
  return { host: `127.0.0.1:${server.address().port}`, seen, stop }
}
