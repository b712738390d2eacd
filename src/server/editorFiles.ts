import { existsSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { extname, join } from 'node:path'
import { getRequestListener, type HttpBindings } from '@hono/node-server'
import { Hono } from 'hono'
import { pathOf } from './http'
import { sendFile } from './sendFile'

/** The backend has these too, but they are parts of the official editor and would load it. */
const NEVER_THE_BACKENDS = /^\/(index\.html$|extensions\/core(\/|$))/i
const HASHED = /^\/assets\/.+-[\w-]{8}\.\w+$/

export interface EditorFiles {
  owns(request: IncomingMessage): boolean
  serve(request: IncomingMessage, response: ServerResponse): void
}

const fileOf = (request: IncomingMessage): string => pathOf(request).replace(/^\/$/, '/index.html')

/** Serves the built editor from `root`. */
export function editorFiles(root: string): EditorFiles {
  const app = new Hono<{ Bindings: HttpBindings }>().get('*', async (c) => {
    const file = fileOf(c.env.incoming)
    if (file === '/index.html' && !existsSync(join(root, file))) {
      return c.text('The editor is not built yet. Run "npm run build" in its folder.', 503)
    }
    const caching = HASHED.test(file) ? 'public, max-age=31536000, immutable' : 'no-cache'
    return sendFile(c, join(root, file), caching)
  })
  return {
    owns(request) {
      const file = fileOf(request)
      return NEVER_THE_BACKENDS.test(file) || (extname(file) !== '' && existsSync(join(root, file)))
    },
    serve: getRequestListener(app.fetch, { overrideGlobalObjects: false }),
  }
}
