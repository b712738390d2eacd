import fc from 'fast-check'
import { expect, it } from 'vitest'
import { calculate } from './arithmetic'

it.each([
  ['1 + 2 * 3', 7n],
  ['(1024+64)*2', 2176n],
  ['10 - 2 - 3', 5n],
  ['-2^2', -4n],
  ['2**3**2', 512n],
  ['2^-1', 0.5],
  ['16^.5', 4n],
  ['0.1 + 0.2', 0.3],
  ['1e-8', 1e-8],
  ['1920 * 9/16', 1080n],
  ['7.5 % 2', 1.5],
  ['2^64 - 1', 18446744073709551615n],
  ['(2^64 - 1) / 2', 9223372036854775808n],
])('works out %s', (text, value) => expect(calculate(text)).toBe(value))

it.each([
  '',
  ' ',
  '.',
  'abc',
  '1 2',
  '1,5',
  '2 *',
  '(1',
  '1)',
  '1/0',
  '1%0',
  '0^-1',
  '(-1)^.5',
  '9^9^9',
  '1e999',
  'alert(1)',
])('refuses "%s"', (text) => expect(calculate(text)).toBeUndefined())

it('keeps every digit of large integers, and reads back any number', () => {
  const large = fc.bigInt(-(2n ** 64n), 2n ** 64n)
  const float = fc.double({ noNaN: true, noDefaultInfinity: true })
  fc.assert(
    fc.property(large, large, large, float, (a, b, c, number) => {
      expect(calculate(`${a} - ${b} * (${c} + 1)`)).toBe(a - b * (c + 1n))
      expect(Number(calculate(String(number)))).toBe(number + 0)
    }),
    { seed: 1 },
  )
})
