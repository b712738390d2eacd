import { randomUUID } from 'node:crypto'
import type { ClientRequest, IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'
import { createProxyServer, type ProxyServerOptions } from 'httpxy'
import type { Backend } from './Backend'
import { causeOf, credentialsOf, labelOf, probe, SILENT } from './backendAddress'
import { maskQueryOf, withQueryOf } from './backendQuery'
import { DEFAULT_TIMEOUT_SECONDS } from './BackendTransport'
import { INERT_HEADERS, pathOf, refuse, refuseUpgrade } from './http'
import { acceptReadableEncodings, asksForStats, maskStats, relayMasked } from './maskedAnswers'

const UPLOADED_FILE = /^(\/api)?\/(view|userdata\/.*)$/
const LOOP = 'The backend is this Weft itself. Give --backend the address of ComfyUI.'

/** A redirect may repeat the query of the backend's URL, which can hold a token. */
function withoutQueryOf(target: URL, location: string): string {
  const [path, query] = location.split('?')
  const rest = new URLSearchParams(query)
  for (const name of target.searchParams.keys()) rest.delete(name)
  return encodeMask(maskQueryOf(target, rest.size ? `${path}?${rest}` : path))
}

/** A header holds only ASCII. */
const encodeMask = (text: string): string => text.replace(/•/g, encodeURIComponent)

/** So may the text of a redirect, an error or a sign-in page. */
const mayRepeatQuery = ({ statusCode = 200, headers }: IncomingMessage): boolean =>
  statusCode >= 300 || (statusCode === 200 && /^text\/html/i.test(headers['content-type'] ?? ''))

/** A pack's route may work for minutes, so a quiet request ends only if the whole server is silent. */
function endIfSilent(
  outgoing: ClientRequest,
  isSilent: () => Promise<boolean>,
  quietMs: number,
): void {
  const socket = outgoing.socket!
  let isOpen = true
  async function check(): Promise<void> {
    const traffic = (): number => socket.bytesRead + socket.bytesWritten
    const before = traffic()
    const isLost = (await isSilent()) && traffic() === before
    if (isOpen && isLost) outgoing.destroy(new Error(SILENT))
    else if (isOpen) socket.setTimeout(quietMs)
  }
  socket.setTimeout(quietMs).on('timeout', check)
  outgoing.once('close', () => {
    isOpen = false
    socket.off('timeout', check)
  })
}

/**
 * Passes HTTP and WebSocket traffic on to a ComfyUI.
 *
 * @param timeout Seconds of silence after which a request is given up.
 */
export function createProxy(target: URL, timeout = DEFAULT_TIMEOUT_SECONDS): Backend {
  const via = `1.1 weft-${randomUUID()}`
  const proxy = createProxyServer({
    upgradeTimeout: timeout * 1000,
    changeOrigin: true,
    autoRewrite: true,
    protocolRewrite: 'http',
    cookieDomainRewrite: '',
  })
  // Half of the time goes to waiting, and half to asking whether the server is there at all.
  let probing: Promise<boolean> | undefined
  const isSilent = (): Promise<boolean> =>
    (probing ??= probe(target, { timeout: timeout / 2 }).then((problem) => {
      probing = undefined
      return problem === SILENT
    }))
  proxy.on('proxyReq', (outgoing) => endIfSilent(outgoing, isSilent, (timeout / 2) * 1000))
  proxy.on('proxyRes', (answer, request, response) => {
    if (UPLOADED_FILE.test(pathOf(request))) Object.assign(answer.headers, INERT_HEADERS)
    const { location } = answer.headers
    if (location && target.search) answer.headers.location = withoutQueryOf(target, location)
    const isStats = asksForStats(request)
    if (!isStats && !(target.search && mayRepeatQuery(answer))) return
    const mask = (text: string): string => maskQueryOf(target, isStats ? maskStats(text) : text)
    // The library's `selfHandleResponse` would also stop it from rewriting redirects and cookies.
    answer.pipe = (destination) => {
      void relayMasked(answer, response, mask)
      return destination
    }
  })

  const hasLooped = (request: IncomingMessage): boolean => !!request.headers.via?.includes(via)
  const unreachable = (error: unknown): string =>
    `Cannot reach ComfyUI at ${labelOf(target)}: ${causeOf(error)}.`
  const optionsFor = ({ headers }: IncomingMessage): ProxyServerOptions => ({
    // Without the query, which the library would garble if it holds a dollar sign.
    target: labelOf(target),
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
      // Part of an answer could not be masked, nor one in an encoding that Node lacks.
      if (asksForStats(request)) delete request.headers.range
      if (asksForStats(request) || target.search) acceptReadableEncodings(request)
      request.url = withQueryOf(target, request.url ?? '/')
      proxy.web(request, response, optionsFor(request)).catch((error: unknown) => {
        if (response.headersSent) response.destroy()
        else refuse(response, 502, unreachable(error))
      })
    },
    upgrade(request, socket, head) {
      if (hasLooped(request)) return refuseUpgrade(socket, 508, LOOP)
      request.url = withQueryOf(target, request.url ?? '/')
      proxy.ws(request, socket as Socket, optionsFor(request), head).catch(() => socket.destroy())
    },
    close: async () => {},
  }
}
