/** The text that says which values to sweep: `a,b,c`, `10..30:5` or `0..1/5`. */
import { MAX_JOBS } from './limits'
import { fault } from './say'

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)`
const RANGE = new RegExp(
  String.raw`^(${NUMBER})\s*\.\.\s*(${NUMBER})(?:\s*:\s*(${NUMBER})|\s*/\s*(\d+))?$`,
)
/** Added to the decimals of a range's ends when it is cut into equal parts. */
const EXTRA_DECIMALS = 4

/** Commas separate the items. Double quotes keep commas and spaces in one, and `""` is a quote. */
export function splitList(text: string): string[] {
  const item = /\s*(?:"((?:[^"]|"")*)"\s*|([^,"\s][^,]*)?)(?:,|$)/y
  const items: string[] = []
  while (item.lastIndex < text.length) {
    const match = item.exec(text)
    if (!match) throw fault('openQuote')
    const [, quoted, bare] = match
    if (quoted !== undefined) items.push(quoted.replaceAll('""', '"'))
    else if (bare !== undefined) items.push(bare.trim())
  }
  return items
}

const decimalsOf = (number: string): number => number.split('.')[1]?.length ?? 0
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

function toUnits(number: string, decimals: number): bigint {
  const [whole, fraction = ''] = number.split('.')
  return BigInt(whole + fraction.padEnd(decimals, '0'))
}

function fromUnits(units: bigint, decimals: number): string {
  const digits = String(magnitude(units)).padStart(decimals + 1, '0')
  const point = digits.length - decimals
  const fraction = digits.slice(point).replace(/0+$/, '')
  return (units < 0n ? '-' : '') + digits.slice(0, point) + (fraction && `.${fraction}`)
}

/**
 * The numbers of a range, or else the item itself. It is worked in whole units of its last decimal,
 * so that 0.1 + 0.2 is 0.3 and a seed keeps its 64 bits.
 */
export function expandRange(range: string, isInteger: boolean): string[] {
  if (!range.includes('..')) return [range]
  const [, first, last, stepText = '1', countText] = RANGE.exec(range) ?? []
  if (first === undefined) throw fault('badRange', { range })

  const extra = countText && !isInteger ? EXTRA_DECIMALS : 0
  const decimals = Math.max(...[first, last, stepText].map(decimalsOf)) + extra
  const [from, to, signedStep] = [first, last, stepText].map((text) => toUnits(text, decimals))
  const [span, step] = [magnitude(to - from), magnitude(signedStep)]
  if (step === 0n) throw fault('zeroStep', { range })
  const count = countText ? BigInt(countText) : span / step + 1n
  if (countText && count < 2n) throw fault('shortCount', { range })
  if (count > MAX_JOBS) throw fault('longRange', { range, count: String(count), limit: MAX_JOBS })

  const parts = count - 1n
  const distanceTo = (index: bigint): bigint =>
    countText ? (2n * span * index + parts) / (2n * parts) : step * index
  return Array.from({ length: Number(count) }, (_, index) => {
    const distance = distanceTo(BigInt(index))
    return fromUnits(to < from ? from - distance : from + distance, decimals)
  })
}
