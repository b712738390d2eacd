import { expect, it } from 'vitest'
import { frameOf, MAP_SIZE, projectionOf, toGraph } from './projection'

const tenth = { scale: 0.1, offset: [0, 0] }

it('puts the middle of the graph in the middle of the map', () => {
  const projection = projectionOf([-1000, 500, 4000, 1000])
  const [x, y] = toGraph(projection, [MAP_SIZE[0] / 2, MAP_SIZE[1] / 2])
  expect([Math.round(x), Math.round(y)]).toEqual([1000, 1000])
})

it('frames the view, and keeps a sliver of one that is far away', () => {
  expect(frameOf(tenth, [200, 100, 500, 300])).toEqual([20, 10, 50, 30])
  expect(frameOf(tenth, [90_000, -90_000, 500, 300])).toEqual([MAP_SIZE[0] - 4, -26, 50, 30])
})

it('keeps the visible edge of a huge view in place', () => {
  const [x, , width] = frameOf(tenth, [-99_000, 0, 100_000, 300])
  expect(x + width).toBe(100)
  expect(width).toBeLessThan(2 * MAP_SIZE[0])
})
