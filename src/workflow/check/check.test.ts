import { expect, test } from 'vitest'
import { LGraph, NodeMode } from '@/graph'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { repairWorkflow } from '../repair'
import { checkGraph } from '.'
import * as samples from './testing/samples'

const { defs, LARGEST_SEED, node, paint, subgraph, subgraphId, withSeed, workflow } = samples

registerNodeDefs(defs)
registerVirtualNodes()

const open = (saved) => new LGraph(repairWorkflow(saved).workflow)
const found = (saved) =>
  checkGraph(open(saved)).map(({ nodeId, kind, input }) => [nodeId, kind, input].join(' ').trim())

test('finds nothing in a sound workflow, and leaves the graph as it is', () => {
  const graph = open(workflow([node(1, 'Paint', paint()), node(2, 'Save')], [[1, 2, 'image']]))
  const before = graph.serialize()
  expect(checkGraph(graph)).toEqual([])
  expect(graph.serialize()).toEqual(before)
})

test.for([
  ['Unheard', [], ['1 missing-node']],
  ['Model', ['b.safetensors'], ['1 missing-model name']],
  ['Load', ['b.png'], ['1 missing-file image']],
  ['Load', ['masks/b.png [input]'], []],
  ['Remote', ['b.png'], []],
  ['Paint', paint({ seed: -1, strength: 1.5 }), ['1 out-of-range seed', '1 out-of-range strength']],
  ['Paint', paint({ seed: 1.5 }), ['1 wrong-type seed']],
  ['Paint', paint({ strength: 'high' }), ['1 wrong-type strength']],
  ['Paint', paint({ tiled: 'false' }), ['1 wrong-type tiled']],
  ['Paint', paint({ style: 'chalk' }), ['1 not-in-list style']],
  ['Resize', ['scale', 9], ['1 out-of-range mode.factor']],
  ['Resize', ['match'], ['1 missing-input mode.like']],
  ['Batch', [], ['1 missing-input images.image0', '1 missing-input images.image1']],
  ['Count', [], ['1 missing-input count']],
])('%s with %j', ([type, values, expected]) => {
  expect(found(workflow([node(1, type, values)]))).toEqual(expected)
  for (const mode of [NodeMode.Muted, NodeMode.Bypassed]) {
    expect(found(workflow([node(1, type, values, { mode })]))).toEqual([])
  }
})

test('compares 64-bit seeds exactly', () => {
  const saved = workflow([node(1, 'Paint', paint({ seed: 'SEED' }))])
  expect(found(withSeed(saved, LARGEST_SEED))).toEqual([])
  expect(checkGraph(open(withSeed(saved, '18446744073709551616')))).toMatchObject([
    { message: `“seed” is 18446744073709551616, and must be at most ${LARGEST_SEED}.` },
  ])
})

test('follows links through a bypassed node, and not through a muted one', () => {
  const through = (mode) =>
    workflow(
      [node(1, 'Load', ['a.png']), node(2, 'Invert', [], { mode }), node(3, 'Save')],
      [
        [1, 2, 'image'],
        [2, 3, 'image'],
      ],
    )
  expect(found(through(NodeMode.Bypassed))).toEqual([])
  expect(checkGraph(open(through(NodeMode.Muted)))).toMatchObject([
    { nodeId: '3', severity: 'error', message: expect.stringContaining('leads to no node') },
  ])
})

test('only warns of an unconnected node that no output needs', () => {
  const nodes = [node(1, 'Invert'), node(2, 'Save'), node(3, 'Invert')]
  expect(checkGraph(open(workflow(nodes, [[1, 2, 'image']])))).toMatchObject([
    { nodeId: '1', severity: 'error' },
    { nodeId: '3', severity: 'warning' },
  ])
})

test('checks each use of a subgraph with its own values, at any depth', () => {
  const inner = subgraph(1, [node(5, 'Paint', paint())], [[-10, 5, 'seed', 'INT']])
  const outer = subgraph(2, [node(3, subgraphId(1), [7]), node(4, subgraphId(1), [-7])])
  const uses = [node(1, subgraphId(2)), node(2, subgraphId(2), [], { mode: NodeMode.Muted })]
  expect(found(workflow(uses, [], [inner, outer]))).toEqual(['1:4:5 out-of-range seed'])
})
