import { randomUUID } from 'node:crypto'
import { getRequestListener } from '@hono/node-server'
import { WebSocketServer, type WebSocket } from 'ws'
import type { Backend } from '../Backend'
import { pathOf, refuseUpgrade } from '../http'
import { Clients } from './Clients'
import { Log } from './Log'
import { createRoutes } from './routes/routes'
import { Queue } from './run/Queue'
import { DataFolder } from './storage/DataFolder'
import { PictureStore } from './storage/PictureStore'

export interface EngineOptions {
  /**
   * Leaves the global `Request` and `Response` alone, as a guest in another's program must. The
   * engine then takes only requests that state their length.
   */
  embedded?: boolean
}

/** A small server that speaks ComfyUI's protocol and runs image, mask and text nodes. */
export async function createEngine(
  folder: string,
  { embedded }: EngineOptions = {},
): Promise<Backend> {
  const data = await DataFolder.open(folder)
  const pictures = await PictureStore.open(data)
  const clients = new Clients()
  const log = new Log(clients)
  const queue = new Queue(clients, pictures, log)
  const routes = createRoutes({ data, pictures, queue, clients, log })
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 ** 20 })

  function welcome(sid: string, socket: WebSocket): void {
    clients.add(sid, socket)
    clients.send('status', { status: queue.status, sid }, sid)
    const job = queue.running
    if (job?.clientId === sid && job.currentNode !== undefined) {
      clients.send('executing', { node: job.currentNode }, sid)
    }
  }

  return {
    request: getRequestListener(routes.fetch, { overrideGlobalObjects: !embedded }),
    upgrade(request, socket, head) {
      if (!['/ws', '/api/ws'].includes(pathOf(request))) {
        return refuseUpgrade(socket, 404, 'The socket is at /ws.')
      }
      const query = new URLSearchParams(request.url?.split('?')[1])
      const sid = query.get('clientId') || randomUUID().replaceAll('-', '')
      sockets.handleUpgrade(request, socket, head, (opened) => welcome(sid, opened))
    },
    close: () => queue.close(),
  }
}
