import { WebSocketServer } from 'ws'
import type { Backend } from './Backend'
import { pathOf, refuse } from './http'

/** Editors and packs store these in passing, and lose nothing by being told that it worked. */
const PREFERENCES = /^\/(settings|userdata)(\/|$)/
const IDLE = { type: 'status', data: { status: { exec_info: { queue_remaining: 0 } } } }

/**
 * Lets a page read a backend and change nothing there. Its socket leads nowhere, since packs act
 * on the events of other people's jobs.
 *
 * @param onRefused Hears the path of each request that would have written something else.
 */
export function readOnly(backend: Backend, onRefused: (path: string) => void): Backend {
  const sockets = new WebSocketServer({ noServer: true })
  return {
    request(request, response) {
      const path = pathOf(request).replace(/^\/api\//, '/')
      const isRead = request.method === 'GET' || request.method === 'HEAD'
      // Nobody is there to choose among the users.
      if (isRead && path !== '/users') return backend.request(request, response)
      request.resume()
      if (isRead || PREFERENCES.test(path)) {
        response.writeHead(200, { 'content-type': 'application/json' }).end('{}')
      } else {
        onRefused(path)
        refuse(response, 403, 'This editor may only read from the server.')
      }
    },
    upgrade(request, socket, head) {
      sockets.handleUpgrade(request, socket, head, (client) => {
        client.on('error', () => client.terminate()).send(JSON.stringify(IDLE))
      })
    },
    close: () => backend.close(),
  }
}
