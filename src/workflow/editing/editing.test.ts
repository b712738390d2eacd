import { beforeEach, expect, it } from 'vitest'
import { LGraph, NodeMode } from '@/graph'
import { addReroute } from '@/graph/edits'
import { makeUnique } from '@/graph/editing/makeUnique'
import { choosePreviews, chosenPreviews } from '@/graph/editing/previews'
import { promoteWidget } from '@/graph/editing/promoting'
import { MAX_SUBGRAPH_DEPTH } from '@/graph/subgraph/traversal'
import { add, registerTestNodes, valuesOf, widgetOf } from '@/nodes/testing/definitions'
import { computation } from '../testing/computation'
import { open, reopen, saved } from '../testing/workflows'
import { copyOf, pasteCopy } from './copying'
import { readCopy } from './readCopy'
import { unpack } from './unpack'

let graph
beforeEach(() => {
  registerTestNodes()
  graph = new LGraph()
})

function countFeedingTwoSamplers() {
  const count = add(graph, 'Count')
  const samplers = [5, 9].map((steps) => add(graph, 'Sampler', { steps }))
  for (const sampler of samplers) count.connect(0, sampler, 'steps')
  return { count, samplers }
}

it('makes one input for each thing that feeds the selection', () => {
  const { samplers } = countFeedingTwoSamplers()
  const { node } = graph.convertToSubgraph(samplers)
  expect(node.inputs.map(({ name }) => name)).toEqual(['steps'])
})

it('keeps apart the values that apply while their source is muted', async () => {
  const { count, samplers } = countFeedingTwoSamplers()
  count.changeMode(NodeMode.Muted)
  const before = await computation(graph)
  const { node } = graph.convertToSubgraph(samplers)
  expect(valuesOf(node)).toEqual({ steps: 5, steps_1: 9 })
  expect(await computation(graph)).toEqual(before)
})

it('leaves outside a Primitive node that also feeds something there', () => {
  const primitive = add(graph, 'PrimitiveNode')
  const [inside, outside] = [add(graph, 'Sampler'), add(graph, 'Sampler')]
  for (const sampler of [inside, outside]) primitive.connect(0, sampler, 'sampler_name')
  expect(() => graph.convertToSubgraph([primitive])).toThrow(/Primitive/)
  const { node } = graph.convertToSubgraph([primitive, inside])
  expect(graph.nodes).toEqual([primitive, outside, node])
})

it('keeps the values and previews that outer nodes show, as what is inside is rearranged', async () => {
  const { node: first, subgraph } = graph.convertToSubgraph([
    add(graph, 'Sampler'),
    add(graph, 'Save'),
  ])
  const [sampler, save] = subgraph.nodes
  first.setProperty('proxyWidgets', [[String(sampler.id), 'seed']])
  choosePreviews(first, [save])
  const [second] = pasteCopy(graph, copyOf(graph, [first]))
  widgetOf(first, 'seed').value = 11
  widgetOf(second, 'seed').value = 22
  widgetOf(second, 'control_after_generate').value = 'increment'
  const before = await computation(graph)

  const { node: packed } = subgraph.convertToSubgraph(subgraph.nodes)
  expect(chosenPreviews(first)).toEqual([packed])
  expect(await computation(reopen(graph))).toEqual(before)
  unpack(makeUnique(packed))
  expect(await computation(reopen(graph))).toEqual(before)
  expect(valuesOf(second)).toEqual({ seed: 22, control_after_generate: 'increment' })
  expect(chosenPreviews(second)).toContain(subgraph.findNodesByType('Save')[0])
})

it('holds in a Primitive node a promoted value that also went through a reroute node', async () => {
  const { node, subgraph } = graph.convertToSubgraph(
    ['Sampler', 'Reroute', 'Count'].map((type) => add(graph, type)),
  )
  const [sampler, reroute, count] = subgraph.nodes
  promoteWidget(subgraph, sampler, widgetOf(sampler, 'steps'))
  subgraph.inputNode.connect(0, reroute, 0)
  reroute.connect(0, count, 'value')
  widgetOf(node, 'steps').value = 33
  const before = await computation(graph)
  unpack(node)
  expect(graph.findNodesByType('PrimitiveNode')[0].valueWidget.value).toBe(33)
  expect(await computation(reopen(graph))).toEqual(before)
})

it('refuses to unpack a bypassed node whose contents would pass on something else', () => {
  const [picture, other, choice, save] = ['Picture', 'Picture', 'Batch', 'Save'].map((type) =>
    add(graph, type),
  )
  other.connect(0, choice, 0)
  picture.connect(0, choice, 1)
  choice.connect(0, save, 0)
  const { node } = graph.convertToSubgraph([other, choice])
  node.changeMode(NodeMode.Bypassed)
  const before = saved(graph)
  expect(() => unpack(node)).toThrow(/Turn the bypass off/)
  expect(saved(graph)).toEqual(before)
})

it('keeps the reroute points on both sides of the boundary', () => {
  const [picture, save] = [add(graph, 'Picture'), add(graph, 'Save')]
  const link = picture.connect(0, save, 0)
  const [, near] = [100, 200].map((x) => addReroute(graph, link, [x, 0]))
  const { node, subgraph } = graph.convertToSubgraph([save, near])
  expect([graph.reroutes.size, subgraph.reroutes.size]).toEqual([1, 1])
  unpack(node)
  expect(saved(graph).extra.reroutes.map(({ linkIds }) => linkIds.length)).toEqual([1, 1])
})

it('drops a definition with its last node, and keeps one that a file brought unused', () => {
  graph = open({
    nodes: [],
    definitions: { subgraphs: [{ id: 'spare', name: 'Spare', nodes: [] }] },
  }).graph
  const { node } = graph.convertToSubgraph([graph.convertToSubgraph([add(graph, 'Save')]).node])
  graph.transact(() => graph.remove(node))
  expect([...graph.subgraphs.keys()]).toEqual(['spare'])
})

it('never has a subgraph in itself, or deeper than a file can hold', () => {
  const innermost = graph.convertToSubgraph([add(graph, 'Save')]).subgraph
  for (let depth = 1; depth < MAX_SUBGRAPH_DEPTH; depth++) graph.convertToSubgraph(graph.nodes)
  const before = saved(graph)
  expect(() => add(innermost, graph.nodes[0].type)).toThrow(/inside itself/)
  expect(() => graph.convertToSubgraph(graph.nodes)).toThrow(/at most 64 deep/)
  expect(() => pasteCopy(innermost, copyOf(graph, graph.nodes))).toThrow(/at most 64 deep/)
  expect(saved(reopen(graph))).toEqual(before)
})

it('pastes the subgraph as it was copied, and takes incoming links only at home', async () => {
  const { count, samplers } = countFeedingTwoSamplers()
  const { node, subgraph } = graph.convertToSubgraph(samplers)
  const copy = readCopy(JSON.parse(JSON.stringify(copyOf(graph, [node])))).copy
  widgetOf(subgraph.nodes[0], 'seed').value = 77
  const [pasted] = pasteCopy(graph, copy, { connectInputs: true })
  expect(widgetOf(pasted.subgraph.nodes[0], 'seed').value).toBe(0)
  expect(pasted.getInputNode(0)).toBe(count)

  const other = new LGraph()
  add(other, 'Count')
  expect(pasteCopy(other, copy, { connectInputs: true })[0].getInputNode(0)).toBeNull()
})
