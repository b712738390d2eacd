/** Finds, among the names that a server lists, those that a workflow's name may stand for. */

export interface Matches {
  /** The likeliest first. */
  names: string[]
  /** The first is the same file, spelled with another folder, slash or case. */
  isSure: boolean
}

const MAX_SUGGESTIONS = 5
const LEAST_LIKENESS = 0.7
/** Training tools give these names to any model, so only the folder says which one it is. */
const GENERIC_NAME = /^(diffusion_)?(pytorch_|adapter_)?(model|lora_weights)\.[\w.]+$/i
/** Words that tell one build of a model from another. */
const BUILD_WORDS =
  /(?<![a-z\d])((nv|mx)?fp\d+|bf16|int\d|e\dm\d(fn)?|q\d(_[k\d])?(_[sml])?|scaled|mixed|pruned|emaonly)(?![a-z\d])/g

const plain = (name: string): string => name.replaceAll('\\', '/').toLowerCase()

export const baseName = (name: string): string => name.replace(/^.*[\\/]/s, '')

const stems = new Map<string, string>()

function stemOf(name: string): string {
  if (!stems.has(name)) {
    const bare = plain(baseName(name)).replace(/\.\w+$/, '')
    stems.set(name, bare.replace(BUILD_WORDS, '').replace(/[^\p{L}\p{N}]/gu, ''))
  }
  return stems.get(name)!
}

const pairsOf = (text: string): string[] =>
  Array.from({ length: text.length - 1 }, (_, at) => text.slice(at, at + 2))

/** Dice's coefficient over pairs of letters: 1 for equal texts, 0 for nothing in common. */
function likenessTo(wanted: string): (text: string) => number {
  const pairs = pairsOf(wanted)
  return (text) => {
    const shared = pairs.filter((pair) => text.includes(pair)).length
    return shared && (2 * Math.min(shared, text.length - 1)) / (pairs.length + text.length - 1)
  }
}

/** The names that differ from `wanted` only by folder, slash or case. */
export function sameNames(wanted: string, listed: string[]): Matches {
  const samePath = listed.filter((name) => plain(name) === plain(wanted))
  if (samePath.length) return { names: samePath, isSure: samePath.length === 1 }
  const base = plain(baseName(wanted))
  const likeness = likenessTo(plain(wanted))
  const names = listed
    .filter((name) => plain(baseName(name)) === base)
    .sort((a, b) => likeness(plain(b)) - likeness(plain(a)))
  return { names, isSure: names.length === 1 && !GENERIC_NAME.test(base) }
}

/** `sameNames`, and failing those the names that are much alike, such as another precision. */
export function similarNames(wanted: string, listed: string[]): Matches {
  const same = sameNames(wanted, listed)
  if (same.names.length) return same
  const [ofStem, ofWhole] = [likenessTo(stemOf(wanted)), likenessTo(plain(baseName(wanted)))]
  const names = listed
    .map((name) => ({ name, likeness: ofStem(stemOf(name)) }))
    .filter(({ likeness }) => likeness >= LEAST_LIKENESS)
    .sort((a, b) => b.likeness - a.likeness || ofWhole(plain(b.name)) - ofWhole(plain(a.name)))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name }) => name)
  return { names, isSure: false }
}
