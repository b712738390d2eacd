import fc from 'fast-check'
import { expect, test } from 'vitest'
import { blurred } from './blur'
import { pixelwise } from './Picture'
import { render } from './render'
import { CROPS, METHODS, resampled } from './resample'

const paint = async (painting) =>
  (await render([painting], { signal: new AbortController().signal }))[0]
const side = fc.integer({ min: 1, max: 24 })
const size = fc.record({ width: side, height: side })
const method = fc.constantFrom(...METHODS)
const check = (property) => fc.assert(property, { seed: 1, numRuns: 200 })
const worstError = ({ samples }, expected) =>
  Math.max(...samples.map((sample, index) => Math.abs(sample - expected(index))))

test('one colour stays that colour, whatever the sizes', () =>
  check(
    fc.asyncProperty(
      size,
      size,
      method,
      fc.constantFrom(...CROPS),
      side,
      async (from, to, method, crop, radius) => {
        const grey = await paint(pixelwise({ ...from, channels: 3 }, () => 0.25))
        const resized = await paint(resampled(grey, { ...to, crop }, method))
        expect(resized).toMatchObject(to)
        expect(worstError(await paint(blurred(resized, radius, 1)), () => 0.25)).toBeLessThan(1e-5)
      },
    ),
  ))

test('resampling to the same size changes nothing', () =>
  check(
    fc.asyncProperty(size, method, async (size, method) => {
      const stripes = await paint(pixelwise({ ...size, channels: 1 }, (x, y) => (x + 2 * y) % 3))
      const same = await paint(resampled(stripes, size, method))
      expect(worstError(same, (index) => stripes.samples[index])).toBeLessThan(1e-5)
    }),
  ))
