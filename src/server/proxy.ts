import { randomUUID } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'
import { createProxyServer, type ProxyServerOptions } from 'httpxy'
import type { Backend } from './Backend'
import { causeOf, credentialsOf, labelOf } from './backendAddress'
import { INERT_HEADERS, pathOf, refuse, refuseUpgrade } from './http'

const UPLOADED_FILE = /^(\/api)?\/(view|userdata\/.*)$/
const LOOP = 'The backend is this Weft itself. Give --backend the address of ComfyUI.'

/** A redirect may repeat the query of the backend's URL, which can hold a token. */
function withoutQueryOf(target: URL, location: string): string {
  const [path, query] = location.split('?')
  const rest = new URLSearchParams(query)
  for (const name of target.searchParams.keys()) rest.delete(name)
  return rest.size ? `${path}?${rest}` : path
}

/** Passes HTTP and WebSocket traffic on to a ComfyUI. */
export function createProxy(target: URL): Backend {
  const via = `1.1 weft-${randomUUID()}`
  const proxy = createProxyServer({
    target,
    changeOrigin: true,
    autoRewrite: true,
    protocolRewrite: 'http',
    cookieDomainRewrite: '',
  })
  proxy.on('proxyRes', (answer, request) => {
    if (UPLOADED_FILE.test(pathOf(request))) Object.assign(answer.headers, INERT_HEADERS)
    const { location } = answer.headers
    if (location && target.search) answer.headers.location = withoutQueryOf(target, location)
  })

  const hasLooped = (request: IncomingMessage): boolean => !!request.headers.via?.includes(via)
  const unreachable = (error: unknown): string =>
    `Cannot reach ComfyUI at ${labelOf(target)}: ${causeOf(error)}.`
  const optionsFor = ({ headers }: IncomingMessage): ProxyServerOptions => ({
    headers: {
      ...credentialsOf(target),
      // ComfyUI answers 403 when Origin and Host differ.
      ...(headers.origin && { origin: target.origin }),
      via: headers.via ? `${headers.via}, ${via}` : via,
    },
  })

  return {
    request(request, response) {
      if (hasLooped(request)) return refuse(response, 508, LOOP)
      proxy.web(request, response, optionsFor(request)).catch((error: unknown) => {
        if (response.headersSent) response.destroy()
        else refuse(response, 502, unreachable(error))
      })
    },
    upgrade(request, socket, head) {
      if (hasLooped(request)) return refuseUpgrade(socket, 508, LOOP)
      proxy.ws(request, socket as Socket, optionsFor(request), head).catch(() => socket.destroy())
    },
    close: async () => {},
  }
}
