import { Hono } from 'hono'
import * as z from 'zod'
import type { Clients } from '../Clients'
import type { Log } from '../Log'
import { readJson, sendJson } from './json'

const subscription = z.object({ clientId: z.string(), enabled: z.boolean() })

export function logRoutes(log: Log, clients: Clients): Hono {
  return new Hono()
    .get('/internal/logs/raw', (c) => sendJson(c, { entries: log.entries }))
    .patch('/internal/logs/subscribe', async (c) => {
      const { clientId, enabled } = await readJson(c, subscription)
      clients.setReadsLog(clientId, enabled)
      return c.body(null)
    })
}
