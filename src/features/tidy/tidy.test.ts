import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LGraph, LGraphGroup, LiteGraph } from '@/graph'
import { addReroute } from '@/graph/edits'
import { centreOf, containsPoint, overlaps } from '@/base/geometry'
import { registerNodeDefs } from '@/nodes'
import { compilePrompt } from '@/workflow'
import { tidy } from './tidy'

registerNodeDefs({
  Mix: {
    name: 'Mix',
    input: { required: { a: ['IMAGE'], b: ['IMAGE'], amount: ['INT', { default: 1 }] } },
    output: ['IMAGE'],
    output_node: true,
  },
})

const pair = (min, max) => fc.tuple(fc.integer({ min, max }), fc.integer({ min, max }))
const rarely = fc.nat(5).map((roll) => roll === 0)
const plans = fc.record({
  nodes: fc.array(
    fc.record({
      pos: pair(0, 1500),
      size: pair(80, 400),
      pinned: rarely,
      collapsed: rarely,
      chosen: fc.boolean(),
    }),
    { minLength: 1, maxLength: 20, size: 'max' },
  ),
  groups: fc.array(fc.record({ pos: pair(-100, 1200), size: pair(200, 1200), pinned: rarely }), {
    maxLength: 4,
  }),
  links: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(1), rarely), { maxLength: 25, size: 'max' }),
})

function build(plan, { withPins }) {
  const graph = new LGraph()
  const nodes = plan.nodes.map(({ pos, size, pinned, collapsed }) => {
    const flags = { pinned: withPins && pinned, collapsed }
    return graph.add(LiteGraph.createNode('Mix', undefined, { pos: [...pos], size, flags }))
  })
  for (const { pos, size, pinned } of plan.groups) {
    const flags = { pinned: withPins && pinned }
    graph.add(Object.assign(new LGraphGroup(), { pos: [...pos], size: [...size], flags }))
  }
  for (const [a, b, input, isRerouted] of plan.links) {
    const [from, to] = [a % nodes.length, b % nodes.length].sort((x, y) => x - y)
    const link = nodes[from].connect(0, nodes[to], input)
    if (link && isRerouted) addReroute(graph, link, [0, 0])
  }
  return graph
}

/** The smallest group round each node. */
const homes = (graph) =>
  graph.nodes.map(
    (node) =>
      graph.groups
        .filter((group) => containsPoint(group.boundingRect, ...centreOf(node.boundingRect)))
        .sort((a, b) => a.size[0] * a.size[1] - b.size[0] * b.size[1])[0]?.id,
  )
const boxes = (items) => items.map((item) => item.boundingRect)
const collisions = (nodes, graph) =>
  nodes.filter((a) => graph.nodes.some((b) => a !== b && overlaps(a.boundingRect, b.boundingRect)))

const check = (property) => fc.assert(fc.asyncProperty(plans, property), { seed: 5, numRuns: 80 })

test('tidying keeps the prompt and the groups, overlaps nothing, and is done in one go', () =>
  check(async (plan) => {
    const graph = build(plan, { withPins: false })
    const [prompt, groups] = [await compilePrompt(graph), homes(graph)]
    expect(tidy(graph)).toEqual([])
    expect(await compilePrompt(graph)).toEqual(prompt)
    expect(homes(graph)).toEqual(groups)
    expect(collisions(graph.nodes, graph)).toEqual([])

    const once = boxes(graph.nodes)
    tidy(graph)
    expect(boxes(graph.nodes)).toEqual(once)
  }))

test('what is pinned or not chosen stays, and the rest keeps clear of it', () =>
  check(async (plan) => {
    for (const isWhole of [true, false]) {
      const graph = build(plan, { withPins: true })
      const chosen = graph.nodes.filter((_, index) => isWhole || plan.nodes[index].chosen)
      const fixed = [
        ...graph.nodes.filter((node) => node.pinned || !chosen.includes(node)),
        ...graph.groups.filter((group) => group.pinned),
      ]
      const before = {
        fixed: boxes(fixed),
        homes: homes(graph),
        prompt: await compilePrompt(graph),
      }
      const places = graph.nodes.map(({ pos }) => String(pos))
      tidy(graph, isWhole ? undefined : chosen)
      expect({
        fixed: boxes(fixed),
        homes: homes(graph),
        prompt: await compilePrompt(graph),
      }).toEqual(before)
      const moved = graph.nodes.filter(({ pos }, index) => String(pos) !== places[index])
      expect(collisions(moved, graph)).toEqual([])
    }
  }))

test('without groups, every link runs from left to right', () =>
  check(async (plan) => {
    const graph = build({ ...plan, groups: [] }, { withPins: false })
    tidy(graph)
    for (const link of graph.links.values()) {
      const [x, , width] = graph.getNodeById(link.origin_id).boundingRect
      expect(graph.getNodeById(link.target_id).pos[0]).toBeGreaterThan(x + width)
    }
  }))
