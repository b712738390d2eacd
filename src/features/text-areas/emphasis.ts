/** The `(words:1.1)` syntax of prompts. */

type Span = [start: number, end: number]

export interface Reweighting {
  /** What to replace. */
  span: Span
  text: string
  /** The words alone, afterwards. */
  selection: Span
}

/** What ComfyUI makes of brackets with no number. */
const BRACKET_WEIGHT = 1.1
const WEIGHT = /:\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*$/
/** Dots, colons and slashes count inside a word, so that `embedding:sd/v1.5` is one. */
const WORD = /(?:\\[()]|[^\s,;:.!?(){}|"]|[:.](?=[^\s,;:.!?(){}|"]))+/g

/** With their brackets, inner pairs first. A bracket after a backslash is plain text. */
function bracketPairs(text: string): Span[] {
  const opened: number[] = []
  const pairs: Span[] = []
  for (const { 0: token, index } of text.matchAll(/\\[()]|[()]/g)) {
    if (token === '(') opened.push(index)
    else if (token === ')' && opened.length) pairs.push([opened.pop()!, index + 1])
  }
  return pairs
}

function wordAt(text: string, caret: number): Span | undefined {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }): Span => [
    index,
    index + word.length,
  ]).find(([start, end]) => start <= caret && caret <= end)
}

function trimmed(text: string, [start, end]: Span): Span | undefined {
  const selected = text.slice(start, end)
  const from = start + selected.search(/\S/)
  return selected.trim() ? [from, from + selected.trim().length] : undefined
}

const wordsIn = (text: string, [start, end]: Span): string =>
  text.slice(start + 1, end - 1).replace(WEIGHT, '')

/** The brackets that the caret is in, or that hold exactly what is selected. */
function bracketsFor(text: string, [start, end]: Span): Span | undefined {
  const pairs = bracketPairs(text)
  if (start === end) {
    return (
      pairs.find(([from, to]) => from < start && start < to) ??
      pairs.find(([from, to]) => from === start || to === start)
    )
  }
  return (
    pairs.find(([from, to]) => from === start && to === end) ??
    pairs.find(
      (pair) => pair[0] + 1 === start && end < pair[1] && end >= start + wordsIn(text, pair).length,
    )
  )
}

/** Changes the weight of the selection, or else of the brackets or word at the caret. At 1 they go. */
export function reweigh(text: string, selection: Span, change: number): Reweighting | undefined {
  const isCaret = selection[0] === selection[1]
  const chosen = isCaret ? undefined : trimmed(text, selection)
  const brackets = bracketsFor(text, selection) ?? (chosen && bracketsFor(text, chosen))
  const span = brackets ?? (isCaret ? wordAt(text, selection[0]) : chosen)
  if (!span) return undefined

  const words = brackets ? wordsIn(text, span) : text.slice(...span)
  const given = brackets
    ? (WEIGHT.exec(text.slice(span[0], span[1] - 1))?.[1] ?? BRACKET_WEIGHT)
    : 1
  const weight = Number((Number(given) + change).toFixed(6))
  const start = span[0] + (weight === 1 ? 0 : 1)
  return {
    span,
    text: weight === 1 ? words : `(${words}:${weight})`,
    selection: [start, start + words.length],
  }
}
