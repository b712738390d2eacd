/** GPU rental services put their token in the query of a backend's URL. */
import { withoutSecrets } from '@/api/secrets'
import { urlDecoded } from '@/api/untrusted'

/** A shorter value, such as `true`, would be found in innocent text. */
const SHORTEST_TOKEN = 8

/** A URL or path with the backend's query, as it was typed, in front of its own. */
export function withQueryOf({ search }: URL, address: string): string {
  if (!search) return address
  return address.replace(/\?|$/, (mark) => (mark ? `${search}&` : search))
}

/** Error pages and redirects repeat the address that was asked for, often encoded once more. */
export function maskQueryOf({ search }: URL, text: string): string {
  if (!search) return text
  const pairs = search.slice(1).split('&')
  const values = pairs.map((pair) => pair.slice(pair.indexOf('=') + 1))
  const secrets = [...pairs, ...values.filter(({ length }) => length >= SHORTEST_TOKEN)]
  return withoutSecrets(
    text,
    secrets.flatMap((secret) => [secret, urlDecoded(secret), encodeURIComponent(secret)]),
  )
}
