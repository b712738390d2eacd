/**
 * JSON that keeps every digit of a 64-bit integer.
 *
 * Extensions call `JSON.stringify` on everything, so values stay plain numbers. The digits that a
 * number cannot hold ride beside it, keyed by the object and property that hold it, and lapse as
 * soon as that property holds another number.
 */

type Key = string | number

const digitsByHolder = new WeakMap<object, Map<string, string>>()
/** Until some are recorded, no text needs to be searched for a place to put them. */
let hasAnyDigits = false

const MAY_HOLD_LONG_INTEGER = /(?<![\d.])\d{16}|\de\+/
// Made anew in each process, so that no text in a file can pass for a marked integer.
const MARK = `exact${Math.random().toString(36).slice(2)}:`
const MARKED_INTEGER = new RegExp(`"${MARK}(-?\\d+)"`, 'g')

const read = (holder: object, key: Key): unknown => (holder as Record<Key, unknown>)[key]

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Assigns a property whose name came from a file, where it may be `__proto__`. */
export function setOwn(holder: object, key: Key, value: unknown): void {
  if (key !== '__proto__') (holder as Record<Key, unknown>)[key] = value
  else
    Object.defineProperty(holder, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

/** The digits of `holder[key]`, if it is an integer too large for a number to hold exactly. */
export function exactDigits(holder: object, key: Key): string | undefined {
  const digits = digitsByHolder.get(holder)?.get(String(key))
  return digits !== undefined && Number(digits) === read(holder, key) ? digits : undefined
}

/** Records the digits of the number that `holder[key]` has, or with `undefined` forgets them. */
export function setExactDigits(holder: object, key: Key, digits: string | undefined): void {
  const known = digitsByHolder.get(holder)
  hasAnyDigits ||= digits !== undefined
  if (digits === undefined || Number.isSafeInteger(Number(digits))) known?.delete(String(key))
  else if (known) known.set(String(key), digits)
  else digitsByHolder.set(holder, new Map([[String(key), digits]]))
}

/** `to[toKey] = from[fromKey]` as a deep copy, digits included. */
export function copyValue(from: object, fromKey: Key, to: object, toKey: Key = fromKey): void {
  const value = read(from, fromKey)
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    setExactDigits(to, toKey, exactDigits(from, fromKey))
  }
  setOwn(to, toKey, cloneJson(value))
}

/** Whether a shallow copy is all that the value needs. That is much faster than one key at a time. */
const isSimple = (value: unknown): boolean =>
  typeof value === 'number'
    ? !(Math.abs(value) > Number.MAX_SAFE_INTEGER)
    : typeof value !== 'object' || value === null

/** A deep copy of arrays and plain objects, digits included. Anything else is kept as it is. */
export function cloneJson<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) {
    const copy: unknown[] = value.slice()
    for (let index = 0; index < copy.length; index++) {
      if (!isSimple(copy[index])) copyValue(value, index, copy)
    }
    return copy as T
  }
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype !== Object.prototype && prototype !== null) return value
  const copy = { ...value } as Record<string, unknown>
  for (const key in copy) if (!isSimple(copy[key])) copyValue(value, key, copy)
  return copy as T
}

/** Found by search, as a pattern for a whole string overflows the stack on very long ones. */
function endOfString(json: string, start: number): number {
  for (let quote = json.indexOf('"', start); ; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0
    while (json[quote - 1 - backslashes] === '\\') backslashes++
    if (backslashes % 2 === 0) return quote + 1
  }
}

/** Turns the large integers of valid JSON into marked strings. */
function markIntegers(json: string): string {
  const quoteOrLongNumber = /"|[-\d][-+.\deE]{15}[-+.\deE]*/g
  let marked = ''
  let copied = 0
  for (let match; (match = quoteOrLongNumber.exec(json));) {
    const [token] = match
    // Some tools write every number with a point.
    const digits = token.replace(/\.0+$/, '')
    if (token === '"') {
      quoteOrLongNumber.lastIndex = endOfString(json, match.index + 1)
    } else if (isLargeInteger(digits)) {
      marked += `${json.slice(copied, match.index)}"${MARK}${digits}"`
      copied = match.index + token.length
    }
  }
  return marked + json.slice(copied)
}

function isLargeInteger(token: string): boolean {
  const value = Number(token)
  return Number.isFinite(value) && !Number.isSafeInteger(value) && !/[.eE]/.test(token)
}

/** A loop, as a reviver is several times slower and overflows the stack on deep nesting. */
function unmarkIntegers(root: object): void {
  const holders = [root]
  for (let holder; (holder = holders.pop());) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = read(holder, key)
      if (typeof value === 'object' && value !== null) holders.push(value)
      else if (typeof value === 'string' && value.startsWith(MARK)) {
        const digits = value.slice(MARK.length)
        setOwn(holder, key, Number(digits))
        setExactDigits(holder, key, digits)
      }
    }
  }
}

/** `JSON.parse` that remembers the digits of large integers. */
export function parseJson(text: string): unknown {
  // Parsed as it stands first, so that a syntax error gives a position in the caller's text.
  const plain: unknown = JSON.parse(text)
  if (!MAY_HOLD_LONG_INTEGER.test(text)) return plain
  const marked = markIntegers(text)
  if (marked.length === text.length) return plain
  const root: unknown[] = [JSON.parse(marked)]
  unmarkIntegers(root)
  return root[0]
}

/** `JSON.stringify` that puts the digits of large integers back. Use it for files and requests. */
export function stringifyJson(value: unknown, indent?: number): string {
  const plain = JSON.stringify(value, undefined, indent)
  if (!hasAnyDigits || !MAY_HOLD_LONG_INTEGER.test(plain)) return plain
  function mark(this: object, key: string, member: unknown): unknown {
    const digits = typeof member === 'number' ? exactDigits(this, key) : undefined
    return digits === undefined ? member : MARK + digits
  }
  return JSON.stringify(value, mark, indent).replace(MARKED_INTEGER, '$1')
}
