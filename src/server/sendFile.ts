import { stat } from 'node:fs/promises'
import { serveStatic } from '@hono/node-server/serve-static'
import type { Context } from 'hono'

/** Answers with a file, a range of it, or word that the browser's copy is still good. */
export async function sendFile(c: Context, path: string, caching = 'no-cache'): Promise<Response> {
  const stats = await stat(path).catch(() => undefined)
  if (!stats?.isFile()) return c.body(null, 404)
  const version = `"${stats.size}-${stats.mtimeMs}"`
  c.header('ETag', version)
  c.header('Cache-Control', caching)
  if (c.req.header('If-None-Match') === version) return c.body(null, 304)
  return (await serveStatic({ path })(c, async () => {})) ?? c.body(null, 404)
}
