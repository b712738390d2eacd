import { expect, test } from 'vitest'
import { LGraph, LGraphGroup, NodeMode } from '@/graph'
import { takeSnapshot } from '@/graph/history/snapshot'
import { registerNodeDefs } from '@/nodes'
import { defs, node, paint, subgraph, subgraphId, workflow } from '@/workflow/check/testing/samples'
import { repairWorkflow } from '@/workflow/repair'
import { mayMatter } from './mayMatter'

registerNodeDefs(defs)

const inner = (graph) => graph.getNodeById(3).subgraph.nodes[0]

test.for([
  ['a move', (graph) => graph.nodes.forEach((each) => (each.pos = [5, 5])), false],
  ['a move in a subgraph', (graph) => (inner(graph).pos = [5, 5]), false],
  ['a collapse', (graph) => graph.getNodeById(1).collapse(), false],
  ['a group', (graph) => graph.add(new LGraphGroup()), false],
  ['a value', (graph) => (graph.getNodeById(1).widgets[0].value = -1), true],
  ['a value in a subgraph', (graph) => (inner(graph).widgets[0].value = -1), true],
  ['muting', (graph) => graph.getNodeById(1).changeMode(NodeMode.Muted), true],
  ['a link', (graph) => graph.getNodeById(2).disconnectInput(0), true],
  ['a removal', (graph) => graph.remove(graph.getNodeById(3)), true],
])('%s', ([, edit, matters]) => {
  const nodes = [node(1, 'Paint', paint()), node(2, 'Save'), node(3, subgraphId(1))]
  const saved = workflow(nodes, [[1, 2, 'image']], [subgraph(1, [node(5, 'Paint', paint())])])
  const graph = new LGraph(repairWorkflow(saved).workflow)
  const before = takeSnapshot(graph)
  edit(graph)
  const after = takeSnapshot(graph, before)
  expect(after).not.toBe(before)
  const steps = mayMatter(before, after)
  let step = steps.next()
  while (!step.done) step = steps.next()
  expect(step.value).toBe(matters)
})
