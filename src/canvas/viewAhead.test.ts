import fc from 'fast-check'
import { expect, test } from 'vitest'
import { serves, viewAhead } from './viewAhead'

const size = { width: 1500, height: 800 }
const place = fc.integer({ min: -50_000, max: 50_000 })
const scale = fc.double({ min: 0.03, max: 6, noNaN: true })
const view = fc.record({ scale, x: place, y: place }).map((each) => ({ ...each, ...size }))

test('a picture serves the view that it was painted for, wherever that came from', () => {
  const property = fc.property(view, view, fc.boolean(), (now, before, pans) =>
    serves(viewAhead(now, pans ? { ...before, scale: now.scale } : before, 160), now),
  )
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test('it goes on serving a pan, or a zoom about any point, that keeps its course', () => {
  const panned = (step) => ({ ...size, scale: 1, x: 30 * step, y: -10 * step })
  const zoomed = (anchor) => (step) => {
    const scale = 0.9 ** step
    return { ...size, scale, x: anchor * 1500 * (1 - scale), y: anchor * 800 * (1 - scale) }
  }
  for (const at of [panned, zoomed(0.05), zoomed(0.5), zoomed(0.95)]) {
    const picture = viewAhead(at(1), at(0), 160)
    expect([2, 3, 4, 9].map((step) => serves(picture, at(step)))).toEqual([true, true, true, false])
  }
})
