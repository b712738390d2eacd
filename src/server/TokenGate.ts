import { createHash, randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { isLoopback } from './guard'

const COOKIE_SECONDS = 30 * 24 * 60 * 60

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest()

/** A new token, unless only this machine can reach the address. */
export const tokenFor = (host: string): string | undefined =>
  isLoopback(host) ? undefined : randomBytes(18).toString('base64url')

/**
 * Admits only those who know the token. A browser gives it once, in the address, and a cookie
 * from then on. A program gives it as a bearer token.
 */
export class TokenGate {
  constructor(private readonly token: string) {}

  /** Trades a token in the address for a cookie. Says whether it answered the request. */
  signIn(request: IncomingMessage, response: ServerResponse): boolean {
    const url = URL.parse(`http://weft${request.url}`)
    if (request.method !== 'GET' || url?.pathname !== '/') return false
    if (!this.matches(url.searchParams.get('token'))) return false
    url.searchParams.delete('token')
    const cookie = `${this.cookieName(request)}=${this.token}`
    response.writeHead(303, {
      location: `./${url.search}`,
      'set-cookie': `${cookie}; Max-Age=${COOKIE_SECONDS}; Path=/; HttpOnly; SameSite=Lax`,
      'cache-control': 'no-store',
    })
    response.end()
    return true
  }

  /** Also takes the token out of the request, so that the backend never learns it. */
  admits(request: IncomingMessage): boolean {
    const { headers } = request
    const prefix = `${this.cookieName(request)}=`
    const cookies = headers.cookie?.split(/;\s*/) ?? []
    const given = cookies.find((cookie) => cookie.startsWith(prefix))?.slice(prefix.length)
    if (given) headers.cookie = cookies.filter((cookie) => !cookie.startsWith(prefix)).join('; ')
    const isBearer = this.matches(/^Bearer (.+)$/i.exec(headers.authorization ?? '')?.[1])
    if (isBearer) delete headers.authorization
    return isBearer || this.matches(given)
  }

  /** A browser shares cookies between the ports of a host, and each may have a Weft. */
  private cookieName({ socket }: IncomingMessage): string {
    return `weft-token-${socket.localPort}`
  }

  private matches(given: string | null | undefined): boolean {
    return Boolean(given) && timingSafeEqual(digestOf(given!), digestOf(this.token))
  }
}
