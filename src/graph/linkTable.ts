import type { LLink } from './LLink'

/** Extensions use `graph.links` both as a Map and as an object indexed by id. */
export type LinkTable = Map<number, LLink> & Record<number, LLink | undefined>

const toId = (key: string | symbol): number => (typeof key === 'string' && key ? Number(key) : NaN)

/** A view of `links` that also answers to `table[id]`. Our own code uses the Map, which is faster. */
export function asLinkTable(links: Map<number, LLink>): LinkTable {
  return new Proxy(links, {
    get(_, key) {
      if (!Number.isNaN(toId(key))) return links.get(toId(key))
      const member: unknown = Reflect.get(links, key)
      return typeof member === 'function' && key !== 'constructor' ? member.bind(links) : member
    },
    set(_, key, link: LLink) {
      if (Number.isNaN(toId(key))) return Reflect.set(links, key, link)
      links.set(toId(key), link)
      return true
    },
    deleteProperty(_, key) {
      links.delete(toId(key))
      return true
    },
    has: (_, key) => links.has(toId(key)) || key in links,
    ownKeys: () => Array.from(links.keys(), String),
    getOwnPropertyDescriptor(_, key) {
      const value = links.get(toId(key))
      return value && { value, enumerable: true, configurable: true, writable: true }
    },
  }) as LinkTable
}
