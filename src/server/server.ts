import { once } from 'node:events'
import { createServer } from 'node:http'
import { isIPv6, type AddressInfo } from 'node:net'
import type { Duplex } from 'node:stream'
import type { Backend } from './Backend'
import { editorFiles } from './editorFiles'
import { refusalOf } from './guard'
import { refuse, refuseUpgrade } from './http'
import { limitBody } from './limitBody'
import { TokenGate, tokenFor } from './TokenGate'

const NO_TOKEN = 'Weft needs its token. Open the whole address that it printed.'

export interface ServerOptions {
  host: string
  /** 0 takes any free port. */
  port: number
  /** The folder of the built editor. */
  root: string
  backend: Backend
  /** What visitors must know. Beyond loopback, one is made up if none is given. */
  token?: string
  /** The most that a request may hold, in megabytes. */
  maxUploadSize?: number
}

export interface RunningServer {
  /** With the token, if there is one. */
  url: string
  /** Also closes the backend. */
  close(): Promise<void>
}

function urlOf(host: string, port: number, token?: string): string {
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}/${token ? `?token=${token}` : ''}`
}

/** Serves the editor's files, and hands every other request to the backend. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, port, root, backend, token = tokenFor(host), maxUploadSize = Infinity } = options
  const gate = token === undefined ? undefined : new TokenGate(token)
  const editor = editorFiles(root)
  const upgraded = new Set<Duplex>()

  // No time limit, since a large upload to a remote backend may take long.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    const refusal = refusalOf(request, host)
    if (refusal) return refuse(response, 403, refusal)
    if (!request.url?.startsWith('/')) return refuse(response, 400, 'Ask for a path.')
    if (gate?.signIn(request, response)) return
    if (gate && !gate.admits(request)) return refuse(response, 401, NO_TOKEN)
    const excess = limitBody(request, maxUploadSize)
    if (excess) refuse(response, 413, excess)
    else if (editor.owns(request)) editor.serve(request, response)
    else backend.request(request, response)
  })
  server.on('upgrade', (request, socket, head) => {
    upgraded.add(socket)
    socket.on('close', () => upgraded.delete(socket)).on('error', () => socket.destroy())
    const refusal = refusalOf(request, host)
    if (refusal) refuseUpgrade(socket, 403, refusal)
    else if (gate && !gate.admits(request)) refuseUpgrade(socket, 401, NO_TOKEN)
    else if (editor.owns(request)) refuseUpgrade(socket, 404, 'There is no socket here.')
    else backend.upgrade(request, socket, head)
  })
  await once(server.listen(port, host), 'listening')

  return {
    url: urlOf(host, (server.address() as AddressInfo).port, token),
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      for (const socket of upgraded) socket.destroy()
      await Promise.all([closed, backend.close()])
    },
  }
}
