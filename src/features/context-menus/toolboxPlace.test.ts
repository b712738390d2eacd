import fc from 'fast-check'
import { expect, it } from 'vitest'
import { containsRect, overlaps } from '@/base/geometry'
import { toolboxPlace } from './toolboxPlace'

const [SIZE, VIEW] = [
  [200, 40],
  [1200, 800],
]

it('goes above the middle of the selection, or below it at the top of the view', () => {
  const alone = (box) => toolboxPlace(SIZE, box, [box], VIEW)
  expect(alone([400, 300, 300, 100])).toEqual([450, 252])
  expect(alone([400, 10, 300, 100])).toEqual([450, 118])
  expect(alone([400, -500, 300, 100])).toBeUndefined()
})

it('stays in view and covers nothing', () => {
  const [place, length] = [fc.integer({ min: -100, max: 1100 }), fc.integer({ min: 30, max: 400 })]
  const boxes = fc.array(fc.tuple(place, place, length, length), { minLength: 1, maxLength: 30 })
  const property = fc.property(boxes, (boxes) => {
    const found = toolboxPlace(SIZE, boxes[0], boxes, VIEW)
    fc.pre(found !== undefined)
    expect(containsRect([0, 0, ...VIEW], [...found, ...SIZE])).toBe(true)
    expect(boxes.filter((box) => overlaps(box, [...found, ...SIZE]))).toEqual([])
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})
