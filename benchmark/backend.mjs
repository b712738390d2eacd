/** Serves the build, and stands in for a ComfyUI whose job never ends. */
import { once } from 'node:events'
import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import sharp from 'sharp'
import { WebSocketServer } from 'ws'

const PREVIEW_WITH_METADATA = 4

function previewPicture() {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 }
  return sharp({ create: { width: 512, height: 512, channels: 3, noise } })
    .blur(2)
    .jpeg()
    .toBuffer()
}

export async function startBackend({ root, definitions, settings }) {
  const picture = await previewPicture()
  let job
  const app = new Hono()
    .get('/api/object_info', (c) => c.json(definitions))
    .get('/api/settings', (c) => c.json(settings))
    .get('/api/extensions', (c) => c.json([]))
    .get('/api/queue', (c) => c.json({ queue_running: job ? [job] : [], queue_pending: [] }))
    .post('/api/prompt', async (c) => {
      const { prompt_id, prompt, extra_data, client_id } = await c.req.json()
      job = [0, prompt_id, prompt, { ...extra_data, client_id }, []]
      return c.json({ prompt_id, number: 0, node_errors: {} })
    })
    .all('/api/*', (c) => c.json({}))
    .use(serveStatic({ root }))
  const server = createServer(getRequestListener(app.fetch))
  const sockets = new WebSocketServer({ server })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  const broadcast = (frame) => sockets.clients.forEach((socket) => socket.send(frame))
  const send = (type, data) =>
    broadcast(JSON.stringify({ type, data: { ...data, prompt_id: job[1] } }))

  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    startNode(node) {
      send('execution_start', { timestamp: Date.now() })
      send('executing', { node, display_node: node })
    },
    /** A sampler's step: both kinds of progress message, and a preview. */
    step(node, value, max) {
      const ids = { node_id: node, display_node_id: node, real_node_id: node, prompt_id: job[1] }
      send('progress_state', { nodes: { [node]: { ...ids, value, max, state: 'running' } } })
      send('progress', { node, value, max })
      const metadata = Buffer.from(JSON.stringify({ ...ids, image_type: 'image/jpeg' }))
      const head = Buffer.alloc(8)
      head.writeUInt32BE(PREVIEW_WITH_METADATA)
      head.writeUInt32BE(metadata.length, 4)
      broadcast(Buffer.concat([head, metadata, picture]))
    },
    stop() {
      for (const socket of sockets.clients) socket.terminate()
      server.close()
      server.closeAllConnections()
    },
  }
}
