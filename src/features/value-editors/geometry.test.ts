import fc from 'fast-check'
import { expect, test } from 'vitest'
import { moved, readBox, resized, within, withRatio } from './boxes'
import { readCurve, stretchesOf, withNewPoint } from './curves'
import { readRegions } from './regions'

const SEEDED = { seed: 7, numRuns: 300 }
const BOUNDS = [640, 480]

test('no drag takes a box out of its picture, or off whole pixels', () => {
  const far = fc.double({ min: -900, max: 900, noNaN: true })
  const box = fc.record({ x: fc.nat(900), y: fc.nat(900), width: fc.nat(900), height: fc.nat(900) })
  const [side, ratio] = [fc.constantFrom(-1, 0, 1), fc.constantFrom(undefined, 1, 16 / 9, 2 / 3)]
  fc.assert(
    fc.property(
      box,
      fc.tuple(side, side),
      fc.tuple(far, far),
      ratio,
      (given, handle, by, ratio) => {
        const start = within(given, BOUNDS)
        const sized = resized(start, handle, by, BOUNDS, ratio)
        for (const result of [
          moved(start, by, BOUNDS),
          sized,
          withRatio(start, ratio ?? 1, BOUNDS),
        ]) {
          expect(within(result, BOUNDS)).toEqual(result)
          expect(Object.values(result).every(Number.isInteger)).toBe(true)
        }
        if (ratio) expect(Math.abs(sized.width - sized.height * ratio)).toBeLessThan(2)
      },
    ),
    SEEDED,
  )
})

test('a curve stays in order and never overshoots its points', () => {
  const share = fc.double({ min: -0.2, max: 1.2, noNaN: true })
  fc.assert(
    fc.property(fc.array(fc.tuple(share, share), { maxLength: 8 }), (clicks) => {
      const curve = clicks.reduce((curve, click) => withNewPoint(curve, click)[0], readCurve())
      expect(curve.points.every(([x]) => x >= 0 && x <= 1)).toBe(true)
      for (const [from, first, second, to] of stretchesOf(curve)) {
        expect(to[0]).toBeGreaterThanOrEqual(from[0])
        for (const [, y] of [first, second])
          expect((y - from[1]) * (to[1] - y)).toBeGreaterThan(-1e-9)
      }
    }),
    SEEDED,
  )
})

test('whatever a file holds can be shown, and unknown keys stay', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (saved) => {
      const numbers = [readBox(saved), ...readRegions(saved)].flatMap(({ x, width }) => [x, width])
      expect([...numbers, ...readCurve(saved).points.flat()].every(Number.isFinite)).toBe(true)
    }),
    SEEDED,
  )
  expect(readRegions([{ score: 1, metadata: { id: 'a' } }])).toMatchObject([
    { score: 1, metadata: { id: 'a' } },
  ])
})
