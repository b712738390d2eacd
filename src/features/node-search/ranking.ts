import { typeNames, typesMatch } from '@/graph/slots'
import type { Port } from '@/nodes/signature'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { matchEntries, termsOf } from './matching'
import { commonness } from './staples'
import type { Usage } from './usage'

/** An empty one lets everything through. */
export interface Filters {
  input?: string
  output?: string
  pack?: string
}

export interface Search {
  query?: string
  filters?: Filters
  usage?: Usage
  /** An entry that habit must not bring to the top. */
  unlikelyId?: string
  /** Points for or against an entry, from what it is wanted for. */
  bias?(entry: CatalogueEntry): number
}

const Fit = { None: -Infinity, Wildcard: -40, Widget: -6, Socket: 0 }

function fitOf(ports: readonly Port[], wanted: string): number {
  const fits = ports.map(({ type, widget }) => {
    if (!type || !typesMatch(type, wanted)) return Fit.None
    if (typeNames(type).includes('*')) return Fit.Wildcard
    return widget ? Fit.Widget : Fit.Socket
  })
  return Math.max(Fit.None, ...fits)
}

function filterScore(entry: CatalogueEntry, { input, output, pack }: Filters): number {
  if (pack && entry.pack !== pack) return Fit.None
  return (input ? fitOf(entry.inputs, input) : 0) + (output ? fitOf(entry.outputs, output) : 0)
}

const standing = ({ id, isDeprecated, isPaid }: CatalogueEntry): number =>
  28 * commonness(id) - (isDeprecated ? 30 : 0) - (isPaid ? 6 : 0)

/** The entries that pass, the likeliest first. */
export function rank(entries: readonly CatalogueEntry[], search: Search): CatalogueEntry[] {
  const { query = '', filters = {}, usage, unlikelyId, bias } = search
  const isTyped = termsOf(query).length > 0
  const fits = new Map(entries.map((entry) => [entry, filterScore(entry, filters)]))
  const passing = entries.filter((entry) => fits.get(entry) !== Fit.None)

  function habit({ id }: CatalogueEntry): number {
    if (id === unlikelyId) return -8
    const weight = usage?.get(id) ?? 0
    // With nothing typed, habit is the best guess there is. It must never outweigh a name.
    return ((isTyped ? 30 : 150) * weight) / (weight + 1)
  }

  return Array.from(matchEntries(passing, query), ([entry, match]) => {
    const purpose = fits.get(entry)! + (bias?.(entry) ?? 0)
    return { entry, score: match + habit(entry) + standing(entry) + purpose / (isTyped ? 3 : 1) }
  })
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry)
}
