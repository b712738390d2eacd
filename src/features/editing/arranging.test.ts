import fc from 'fast-check'
import { expect, it } from 'vitest'
import { LGraph, LGraphGroup, LGraphNode } from '@/graph'
import { fitGroup } from '@/graph/edits'
import { align, distribute } from './arranging'

const place = fc.integer({ min: -2000, max: 2000 })
const length = fc.integer({ min: 40, max: 400 })
const boxes = fc.array(fc.tuple(place, place, length, length), { minLength: 3, maxLength: 8 })
const axes = fc.constantFrom(0, 1)
const check = (property) => fc.assert(property, { seed: 1, numRuns: 100 })

function nodesAt(boxes, graph = new LGraph()) {
  return boxes.map(([x, y, ...size]) =>
    graph.add(Object.assign(new LGraphNode('node'), { pos: [x, y], size })),
  )
}

it('aligns along one axis and leaves the other', () => {
  check(
    fc.property(boxes, axes, fc.constantFrom(0, 0.5, 1), (boxes, axis, share) => {
      const nodes = nodesAt(boxes)
      align(nodes, axis, share)
      const lines = nodes.map(({ boundingRect: box }) => box[axis] + box[axis + 2] * share)
      expect(new Set(lines).size).toBe(1)
      expect(nodes.map(({ pos }) => pos[1 - axis])).toEqual(boxes.map((box) => box[1 - axis]))
    }),
  )
})

it('distributes with equal gaps, in the same order, and with no overlap', () => {
  check(
    fc.property(boxes, axes, (boxes, axis) => {
      const nodes = nodesAt(boxes).sort((a, b) => a.pos[axis] - b.pos[axis])
      distribute(nodes, axis)
      const after = nodes.map((node) => node.boundingRect)
      const gaps = after
        .slice(1)
        .map((box, at) => box[axis] - after[at][axis] - after[at][axis + 2])
      for (const gap of gaps) expect(gap).toBeCloseTo(Math.max(0, gaps[0]))
    }),
  )
})

it('moves a group and its contents as one, and lines up with what is pinned', () => {
  const graph = new LGraph()
  const [pinned, first, second] = nodesAt(
    [
      [0, 0, 100, 50],
      [510, 300, 100, 50],
      [710, 300, 100, 50],
    ],
    graph,
  )
  pinned.flags.pinned = true
  const group = graph.add(new LGraphGroup())
  fitGroup(group, [first, second])
  align([second, pinned, group, first], 0, 0)
  expect([pinned, group, first, second].map(({ pos }) => pos[0])).toEqual([0, 0, 10, 210])
})
