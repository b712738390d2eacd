import type { InstalledPack } from '@/api/manager'
import { asList, asRecord, asText } from '@/api/untrusted'
import { matchesFilter } from '@/base/searchTerms'
import { webLink } from '@/workflow/webLink'

export interface KnownPack {
  /** Its name in the registry, or else the address of its repository. */
  key: string
  title: string
  /** Only for a pack that is not in the registry, which the Manager will not install by name. */
  link?: URL
}

interface Claim extends KnownPack {
  types: unknown[]
  /** Types for which this pack goes before others that have them too. */
  preemptions: unknown[]
  pattern?: RegExp
}

function patternOf(source: unknown): RegExp | undefined {
  try {
    return asText(source) ? new RegExp(String(source)) : undefined
  } catch {
    // It is written for Python, whose expressions JavaScript does not always read.
    return undefined
  }
}

export function isSamePack({ id, repository }: InstalledPack, { key, link }: KnownPack): boolean {
  const [own, other] = link ? [repository, link.pathname.replace(/^\/|\.git$|\/$/g, '')] : [id, key]
  return own?.toLowerCase() === other.toLowerCase()
}

/** The packs that the Manager knows of, and their node types. */
export class PackIndex {
  private readonly claims: Claim[]

  constructor(mappings: Record<string, unknown> = {}) {
    this.claims = Object.entries(mappings).map(([key, entry]) => {
      const [types, about] = asList(entry)
      const { title_aux, nodename_pattern, preemptions } = asRecord(about)
      return {
        key,
        title: asText(title_aux) ?? key,
        link: webLink(key),
        types: asList(types),
        preemptions: asList(preemptions),
        pattern: patternOf(nodename_pattern),
      }
    })
  }

  /** The likeliest first. A pack that the workflow names for the node settles the matter. */
  packsWith(type: string, namedId?: string): KnownPack[] {
    if (namedId && !webLink(namedId)) {
      const named = this.claims.find(({ key }) => key.toLowerCase() === namedId.toLowerCase())
      return [named ?? { key: namedId, title: namedId }]
    }
    const tests: ((claim: Claim) => unknown)[] = [
      ({ preemptions }) => preemptions.includes(type),
      ({ types }) => types.includes(type),
      ({ pattern }) => pattern?.test(type),
    ]
    const found = tests.map((test) => this.claims.filter(test)).find(({ length }) => length) ?? []
    return found.sort((a, b) => Number(Boolean(a.link)) - Number(Boolean(b.link)))
  }

  /** By name first, and then by the node types that they have. */
  search(query: string): KnownPack[] {
    const byName = this.claims.filter(({ key, title }) => matchesFilter(`${key} ${title}`, query))
    const byType = this.claims.filter(({ types }) =>
      types.some((type) => matchesFilter(String(type), query)),
    )
    return [...new Set([...byName, ...byType])]
  }
}
