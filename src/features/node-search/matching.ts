/** How well entries answer to what was typed, whoever types it. */
import uFuzzy from '@leeoniya/ufuzzy'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'

/** An entry's texts in lower case. Each word that a term may begin at has a space before it. */
interface Texts {
  /** With no spaces or punctuation. */
  title: string
  id: string
  titleWords: string
  titleStems: string
  idStems: string
  initials: string
  aliases: string[]
  aliasWords: string
  placeWords: string
}

/** With fewer matches than this, the query may well hold a slip of the fingers. */
const ENOUGH_MATCHES = 3
const WARM_UP_BATCH = 300

const typoFinder = new uFuzzy({
  intraMode: 1,
  intraIns: 1,
  intraSub: 1,
  intraTrn: 1,
  intraDel: 1,
  interLft: 2,
})
const prepared = new WeakMap<CatalogueEntry, Texts>()

export const termsOf = (text: string): string[] =>
  text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+|\p{Extended_Pictographic}/gu) ?? []

const wordsOfName = (name: string): string[] =>
  termsOf(name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/([A-Z])([A-Z][a-z])/g, '$1 $2'))

const spaced = (words: string[]): string => ` ${words.join(' ')} `

/** From each word to the end, so that `loadim` finds "Load Image" and `sampler` "KSampler". */
const stemsOf = (words: string[]): string =>
  spaced(words.map((_, index) => words.slice(index).join('')))

function prepare(entry: CatalogueEntry): Texts {
  const [title, id] = [wordsOfName(entry.title), wordsOfName(entry.id)]
  const aliases = (entry.aliases ?? []).map((alias) => termsOf(String(alias)))
  return {
    title: title.join(''),
    id: id.join(''),
    titleWords: spaced([...title, ...termsOf(entry.title)]),
    titleStems: stemsOf(title),
    idStems: stemsOf(id),
    initials: title.map((word) => word[0]).join(''),
    aliases: aliases.map((words) => words.join('')),
    aliasWords: spaced(aliases.flat()),
    placeWords: spaced(termsOf(`${entry.category} ${entry.pack}`)),
  }
}

function textsOf(entry: CatalogueEntry): Texts {
  if (!prepared.has(entry)) prepared.set(entry, prepare(entry))
  return prepared.get(entry)!
}

/** Works out the entries' texts in short spells, so that the first key does not wait for all. */
export function warmUp(entries: readonly CatalogueEntry[]): void {
  const cold = entries.filter((entry) => !prepared.has(entry))
  if (!cold.length) return
  setTimeout(() => {
    cold.slice(0, WARM_UP_BATCH).forEach(textsOf)
    warmUp(cold)
  })
}

function termScore(texts: Texts, term: string): number {
  const start = ` ${term}`
  if (texts.titleStems.includes(start)) return texts.titleWords.includes(`${start} `) ? 100 : 94
  if (texts.idStems.includes(start)) return 82
  if (texts.aliasWords.includes(start)) return 70
  if (term.length > 1 && texts.initials.startsWith(term)) return 60
  if (texts.title.includes(term) || texts.id.includes(term)) return 50
  return texts.placeWords.includes(start) ? 40 : 0
}

function phraseScore({ title, id, aliases }: Texts, phrase: string): number {
  if (title === phrase) return 35
  if (id === phrase) return 30
  // Of titles that match alike, the shortest has least in it that was not asked for.
  const excess = Math.min(12, title.length * 0.3)
  return (title.startsWith(phrase) ? 10 : 0) + (aliases.includes(phrase) ? 18 : 0) - excess
}

/** A score, by index, for the entries that the term would match but for one wrong letter. */
function nearMisses(all: Texts[], term: string): Map<number, number> {
  if (!/^[a-z\d]{3,32}$/.test(term)) return new Map()
  const scored = (texts: string[], score: number): [number, number][] =>
    (typoFinder.filter(texts, term) ?? []).map((index) => [index, score])
  const aliases = all.map(({ aliasWords }) => aliasWords)
  const names = all.map(({ titleStems, idStems }) => titleStems + idStems)
  return new Map([...scored(aliases, 10), ...scored(names, 35)])
}

/** The entries that match every word of the query, each with a score of about 30 to 135. */
export function matchEntries(
  entries: readonly CatalogueEntry[],
  query: string,
): Map<CatalogueEntry, number> {
  const terms = termsOf(query)
  if (!terms.length) return new Map(entries.map((entry) => [entry, 0]))
  const phrase = terms.join('')
  const all = entries.map(textsOf)

  function match(forgiven: Map<number, number>[] = []): Map<CatalogueEntry, number> {
    const scores = new Map<CatalogueEntry, number>()
    all.forEach((texts, index) => {
      let sum = 0
      for (const [position, term] of terms.entries()) {
        const score = termScore(texts, term) || forgiven[position]?.get(index)
        if (!score) return
        sum += score
      }
      scores.set(entries[index], sum / terms.length + phraseScore(texts, phrase))
    })
    return scores
  }

  const exact = match()
  return exact.size >= ENOUGH_MATCHES ? exact : match(terms.map((term) => nearMisses(all, term)))
}
