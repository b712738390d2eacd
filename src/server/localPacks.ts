import fs from 'node:fs'
import { basename, join, resolve, sep } from 'node:path'
import { getRequestListener, type HttpBindings } from '@hono/node-server'
import { Hono } from 'hono'
import type { Backend } from './Backend'
import { pathOf } from './http'
import { sendFile } from './sendFile'

const LISTINGS = ['/extensions', '/api/extensions']

const isScript = (name: string): boolean => name.endsWith('.js')
const isServed = (path: string): boolean => !/(^|[\\/])(\.|node_modules([\\/]|$))/.test(path)

/** By name. A folder with scripts in it is one pack; otherwise each of its folders is. */
function packsIn(folder: string): Map<string, string> {
  const entries = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => isServed(name))
  const paths = entries.some(({ name }) => isScript(name))
    ? [folder]
    : entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name))
  return new Map(paths.map((path) => [basename(resolve(path)), fs.realpathSync(path)]))
}

function routesOf([name, folder]: [string, string]): string[] {
  const scripts = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => isScript(path) && isServed(path))
  return scripts
    .sort()
    .map((path) => `/extensions/${[name, ...path.split(sep)].map(encodeURIComponent).join('/')}`)
}

/**
 * Serves a folder of scripts beside the backend's own. It is read at each request, so a reload
 * shows an edit. Hidden files, and links that lead out of it, are not served.
 */
export function withLocalPacks(
  backend: Backend,
  folder: string,
  backendScripts: () => Promise<string[]>,
): Backend {
  const packs = (): Map<string, string> => (fs.existsSync(folder) ? packsIn(folder) : new Map())
  const packOf = (path: string): string | undefined =>
    packs().get(/^\/extensions\/([^/]+)\//.exec(path)?.[1] ?? '')

  const app = new Hono<{ Bindings: HttpBindings }>().get('*', async (c) => {
    const path = pathOf(c.env.incoming)
    const pack = packOf(path)
    if (!pack) {
      const theirs = await backendScripts().catch(() => [])
      return c.json([
        ...theirs.filter((route) => !packOf(route)),
        ...[...packs()].flatMap(routesOf),
      ])
    }
    const within = path.split('/').slice(3).join('/')
    const file = await fs.promises.realpath(join(pack, within)).catch(() => '')
    return isServed(within) && file.startsWith(pack + sep) ? sendFile(c, file) : c.body(null, 404)
  })
  const serve = getRequestListener(app.fetch, { overrideGlobalObjects: false })

  return {
    ...backend,
    request(request, response) {
      const path = pathOf(request)
      const isOurs = LISTINGS.includes(path) || (path.startsWith('/extensions/') && packOf(path))
      if (isOurs) void serve(request, response)
      else backend.request(request, response)
    },
  }
}
