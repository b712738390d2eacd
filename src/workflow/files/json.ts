import { parseJson } from '@/base/exactJson'
import type { WorkflowError } from '../WorkflowError'
import { MAX_JSON_DEPTH, MAX_JSON_VALUES } from './limits'
import { fault, faultAt, type MessageKey } from './say'

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
/** Python writes these, though JSON has no such numbers. */
const NON_FINITE = /NaN|-?Infinity/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
/** What a scalar or an escape looks like when the text stops in the middle of it. */
const UNFINISHED = /(?:[-+.\w]{0,8}|\\(?:u[\da-fA-F]{0,3})?)$/y
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, BACKSLASH] = [9, 10, 13, 32, 34, 92]

/**
 * Checks JSON before the engine parses it, because engines word their errors differently, may give
 * no position, and set no limit on nesting.
 */
class Scanner {
  readonly nonFinite: [start: number, end: number][] = []
  private valueCount = 0

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  value(depth = 0): void {
    if (++this.valueCount > MAX_JSON_VALUES) {
      throw fault('jsonTooManyValues', { limit: MAX_JSON_VALUES / 1e6 })
    }
    const first = this.next()
    const start = this.at
    if (first === '"') this.string()
    else if (first === '{') this.members('}', depth + 1)
    else if (first === '[') this.members(']', depth + 1)
    else if (this.take(SCALAR)) return
    else if (this.take(NON_FINITE)) this.nonFinite.push([start, this.at])
    else throw this.faultHere('jsonExpectedValue')
  }

  private members(closer: '}' | ']', depth: number): void {
    if (depth > MAX_JSON_DEPTH) {
      throw faultAt('jsonTooDeep', this.text, this.at, { limit: MAX_JSON_DEPTH })
    }
    this.at++
    while (this.next() !== closer) {
      if (closer === '}') this.name()
      this.value(depth)
      if (this.next() === closer) break
      if (this.next() !== ',') throw this.faultHere('jsonExpectedComma')
      const comma = this.at++
      if (this.next() === closer) throw faultAt('jsonTrailingComma', this.text, comma)
    }
    this.at++
  }

  private name(): void {
    if (this.next() !== '"') throw this.faultHere('jsonExpectedName')
    this.string()
    if (this.next() !== ':') throw this.faultHere('jsonExpectedColon')
    this.at++
  }

  private string(): void {
    this.at++
    for (let code; (code = this.text.charCodeAt(this.at)) !== QUOTE;) {
      if (code === BACKSLASH) {
        if (!this.take(ESCAPE)) throw this.faultHere('jsonBadEscape')
      } else if (code >= SPACE) this.at++
      else throw this.faultHere('jsonControlCharacter')
    }
    this.at++
  }

  /** Skips white space, and gives the character after it. */
  private next(): string | undefined {
    let code = this.text.charCodeAt(this.at)
    while (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) {
      code = this.text.charCodeAt(++this.at)
    }
    return this.text[this.at]
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    if (!pattern.test(this.text)) return false
    this.at = pattern.lastIndex
    return true
  }

  private faultHere(key: MessageKey): WorkflowError {
    const isCutShort = this.take(UNFINISHED)
    return faultAt(isCutShort ? 'jsonCutShort' : key, this.text, this.at)
  }
}

/** Where the JSON value that begins at `start` ends. */
export function endOfJson(text: string, start: number): number {
  const scanner = new Scanner(text, start)
  scanner.value()
  return scanner.at
}

/**
 * Parses the JSON that begins at `start`. Large integers keep their digits; NaN and Infinity become
 * null. Positions in errors count from the beginning of `text`.
 *
 * @param closing What may follow the value, besides white space.
 */
export function readJson(text: string, start = 0, closing?: RegExp): unknown {
  const scanner = new Scanner(text, start)
  scanner.value()
  const rest = text.slice(scanner.at).trimStart()
  if (rest && !closing?.test(rest)) {
    throw faultAt('jsonTrailingText', text, text.length - rest.length)
  }
  let json = ''
  let copied = start
  for (const [from, to] of scanner.nonFinite) {
    json += `${text.slice(copied, from)}null`
    copied = to
  }
  return parseJson(json + text.slice(copied, scanner.at))
}
