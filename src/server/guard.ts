import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { hostname } from 'node:os'
import { pathOf } from './http'

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1')

export function isLoopback(host: string): boolean {
  const name = withoutBrackets(host)
  return name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'))
}

/** A site can point a name of its own at this machine, so only names known to be ours will do. */
function isOwnName(name: string, listeningOn: string): boolean {
  if (isLoopback(name)) return true
  if (isLoopback(listeningOn)) return false
  const names = [listeningOn, hostname(), `${hostname()}.local`].map((own) => own.toLowerCase())
  return isIP(withoutBrackets(name)) !== 0 || names.includes(name)
}

const isLinkToEditor = (request: IncomingMessage): boolean =>
  request.method === 'GET' &&
  request.headers['sec-fetch-dest'] === 'document' &&
  ['/', '/index.html'].includes(pathOf(request))

/**
 * Why a request must be refused, if it must. The proxy rewrites Origin and Host, which blinds the
 * backend's own check, so this one stands between other sites and the user's server.
 */
export function refusalOf(request: IncomingMessage, listeningOn: string): string | undefined {
  const { host = '', origin, 'sec-fetch-site': site } = request.headers
  const own = /^[\w.:[\]-]+$/.test(host) ? URL.parse(`http://${host}`) : null
  if (!own || !isOwnName(own.hostname, listeningOn)) {
    return 'Weft does not answer to this host name. Open the address that it printed.'
  }
  const isForeign =
    origin === undefined
      ? site === 'cross-site' && !isLinkToEditor(request)
      : URL.parse(origin)?.host !== own.host
  return isForeign ? 'Weft does not answer requests from other sites.' : undefined
}
