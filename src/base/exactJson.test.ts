import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  cloneJson,
  copyValue,
  exactDigits,
  parseJson,
  setExactDigits,
  setOwn,
  stringifyJson,
} from './exactJson'

const MAX = '18446744073709551615'
const roundTrip = (json) => stringifyJson(parseJson(json))

describe('parsing and writing', () => {
  it.each([
    '1125899906842625',
    '9007199254740992',
    '9007199254740993',
    MAX,
    `-${MAX}`,
    `${MAX}000`,
  ])('keeps %s, held as a plain number', (digits) => {
    const json = `{"seed":${digits},"list":[[${digits}]]}`
    expect(parseJson(json)).toEqual(JSON.parse(json))
    expect(roundTrip(json)).toBe(json)
  })

  it('leaves digits in strings, keys, fractions and exponents alone', () => {
    const json = `{"${MAX}":["\\"${MAX}","\\\\",0.${MAX},${MAX}.5,${MAX}e2,1e-${MAX},${MAX}]}`
    const parsed = parseJson(json)
    expect(parsed).toEqual(JSON.parse(json))
    expect(parsed[MAX].filter((_, index) => exactDigits(parsed[MAX], index))).toHaveLength(1)
  })

  it('gives a lone integer as a number', () => {
    expect(parseJson(MAX)).toBe(Number(MAX))
  })

  it('rejects what JSON.parse rejects', () => {
    expect(() => parseJson(`{${MAX}:1}`)).toThrow(SyntaxError)
  })

  it('indents, and follows toJSON', () => {
    const saved = parseJson(`[${MAX}]`)
    expect(stringifyJson({ toJSON: () => saved }, 2)).toBe(`[\n  ${MAX}\n]`)
  })

  it('keeps any 64-bit integers among any other JSON', () => {
    const integer = fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n).map(String)
    fc.assert(
      fc.property(fc.array(fc.oneof(integer, fc.json())), (members) => {
        const json = `[${members.join(',')}]`
        expect(roundTrip(json)).toBe(json)
      }),
      { seed: 64, numRuns: 300 },
    )
  })

  it.each([
    ['escapes', '\\"\\\\'],
    ['digits', '1234'],
  ])('copes with a huge string of %s', (_label, piece) => {
    const json = `["${piece.repeat(5e6)}",${MAX}]`
    expect(roundTrip(json) === json).toBe(true)
  })

  it('copes with a huge number', () => {
    expect(parseJson(`[${'9'.repeat(2e7)}]`)).toEqual([Infinity])
  })

  it('parses deep nesting', () => {
    let inner = parseJson(`${'['.repeat(1e5)}${MAX}${']'.repeat(1e5)}`)
    while (Array.isArray(inner[0])) inner = inner[0]
    expect(exactDigits(inner, 0)).toBe(MAX)
  })
})

describe('digits', () => {
  it('lapse when the value changes', () => {
    const holder = parseJson(`{"seed":${MAX}}`)
    holder.seed = 2 ** 60
    expect(exactDigits(holder, 'seed')).toBeUndefined()
    expect(stringifyJson(holder)).toBe(JSON.stringify(holder))
  })

  it('can be set and forgotten', () => {
    const holder = [Number(MAX)]
    setExactDigits(holder, 0, MAX)
    expect(exactDigits(holder, '0')).toBe(MAX)
    setExactDigits(holder, 0, undefined)
    expect(exactDigits(holder, 0)).toBeUndefined()
  })

  it('travel with copies, and replace those of the target', () => {
    const source = parseJson(`{"a":[${MAX}],"b":18446744073709551614}`)
    const copy = cloneJson(source)
    copyValue(source, 'b', copy.a, 0)
    expect(stringifyJson(copy)).toBe('{"a":[18446744073709551614],"b":18446744073709551614}')
    expect(exactDigits(source.a, 0)).toBe(MAX)
  })
})

describe('a key named __proto__', () => {
  it('is parsed, copied and set as data', () => {
    const json = `{"__proto__":{"__proto__":${MAX}}}`
    expect(stringifyJson(cloneJson(parseJson(json)))).toBe(json)
    const holder = {}
    setOwn(holder, '__proto__', { polluted: true })
    expect(Object.keys(holder)).toEqual(['__proto__'])
    expect(holder.polluted).toBeUndefined()
  })
})

it('keeps the digits of a large integer that is written with a point', () => {
  expect(stringifyJson(parseJson('[9007199254740993.0]'))).toBe('[9007199254740993]')
})
