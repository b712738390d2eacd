/** Sums typed into number fields. They are worked as fractions, so no digit is lost on the way. */

/** The denominator is positive. */
type Fraction = readonly [numerator: bigint, denominator: bigint]

const NUMBER = /^(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\*\*|\S/gi
const MAX_LENGTH = 500
/** Keeps `9^9^9` from freezing the page. It is well beyond what any field can hold. */
const MAX_POWER_BITS = 20_000n
const QUOTIENT_DECIMALS = 400n

const abs = (value: bigint): bigint => (value < 0n ? -value : value)

function fraction(numerator: bigint, denominator: bigint): Fraction {
  if (denominator === 0n) throw new RangeError('Division by zero')
  return denominator < 0n ? [-numerator, -denominator] : [numerator, denominator]
}

function toFloat([numerator, denominator]: Fraction): number {
  return Number(`${(numerator * 10n ** QUOTIENT_DECIMALS) / denominator}e-${QUOTIENT_DECIMALS}`)
}

function power(base: Fraction, exponent: Fraction): Fraction {
  if (exponent[0] % exponent[1] !== 0n) return literal(String(toFloat(base) ** toFloat(exponent)))
  const times = exponent[0] / exponent[1]
  const bits = BigInt((abs(base[0]) | base[1]).toString(2).length)
  if (bits * abs(times) > MAX_POWER_BITS) throw new RangeError('Too large')
  const [above, below] = base.map((part) => part ** abs(times))
  return times < 0n ? fraction(below, above) : [above, below]
}

const OPERATIONS: Record<string, (left: Fraction, right: Fraction) => Fraction> = {
  '+': ([a, b], [c, d]) => [a * d + c * b, b * d],
  '-': ([a, b], [c, d]) => [a * d - c * b, b * d],
  '*': ([a, b], [c, d]) => [a * c, b * d],
  '/': ([a, b], [c, d]) => fraction(a * d, b * c),
  '%': ([a, b], [c, d]) => [(a * d) % (c * b), b * d],
}

function literal(token: string): Fraction {
  const [, whole = '', decimals = '', exponent = '0'] = NUMBER.exec(token) ?? []
  if (!whole && !decimals) throw new SyntaxError(`Not a number: ${token}`)
  const scale = power([10n, 1n], [BigInt(exponent) - BigInt(decimals.length), 1n])
  return OPERATIONS['*']([BigInt(whole + decimals), 1n], scale)
}

function parse(tokens: string[]): Fraction {
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[0]) ? tokens.shift() : undefined
  const chain = (operand: () => Fraction, ...operators: string[]): Fraction => {
    let value = operand()
    for (let operator; (operator = take(...operators));)
      value = OPERATIONS[operator](value, operand())
    return value
  }
  const sum = (): Fraction => chain(product, '+', '-')
  const product = (): Fraction => chain(factor, '*', '/', '%')
  const factor = (): Fraction => {
    const sign = take('+', '-')
    if (sign) return OPERATIONS[sign]([0n, 1n], factor())
    const base = atom()
    return take('^', '**') ? power(base, factor()) : base
  }
  const atom = (): Fraction => {
    if (!take('(')) return literal(tokens.shift() ?? '')
    const value = sum()
    if (!take(')')) throw new SyntaxError('A bracket is not closed')
    return value
  }

  const value = sum()
  if (tokens.length) throw new SyntaxError(`Unexpected ${tokens[0]}`)
  return value
}

/**
 * The value of text such as `(1024 + 64) * 2` or `2^64 - 1`, or `undefined` if it has none.
 * It is a BigInt if it is whole, or so large that a number would lose more than its fraction.
 */
export function calculate(text: string): number | bigint | undefined {
  if (text.length > MAX_LENGTH) return undefined
  try {
    const result = parse(text.match(TOKEN) ?? [])
    const [[numerator, denominator], float] = [result, toFloat(result)]
    if (!Number.isFinite(float)) return undefined
    if (numerator % denominator !== 0n && Math.abs(float) < 2 ** 52) return float
    return (2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator)
  } catch {
    return undefined
  }
}
