import { expect, test } from 'vitest'
import { LGraph } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { compilePrompt, repairWorkflow } from '@/workflow'
import { defs, node, paint, subgraph, subgraphId, workflow } from '@/workflow/check/testing/samples'
import { readAppData, resolveInput, resolveInputs, resolveOutputs } from './appData'
import { addInput, removeInput, swapInputs } from './authoring'
import { suggestApp } from './candidates'

registerNodeDefs(defs)
registerVirtualNodes()

/** Node 3 is a subgraph, in which node 4 is a subgraph that holds Paint, node 5. */
function open(linearData?) {
  const inner = subgraph(1, [node(5, 'Paint', paint()), node(6, 'Save')])
  const outer = subgraph(2, [node(4, subgraphId(1))])
  const nodes = [node(1, 'Paint', paint()), node(2, 'Load', ['a.png']), node(3, subgraphId(2))]
  const saved = { ...workflow(nodes, [], [inner, outer]), extra: { linearData } }
  return new LGraph(repairWorkflow(saved).workflow)
}
const names = (inputs) => inputs.map(({ nodeId, widget }) => `${nodeId} ${widget.name}`)

test('reads each way in which files name a widget, and skips what is broken or gone', () => {
  const graph = open({
    inputs: [
      [1, 'seed'],
      ['1', 'seed'],
      ['5', 'style', { height: 90 }],
      [`${subgraphId(7)}:2:image`, 'image'],
      [`${subgraphId(1)}:5`, 'text'],
      ['9', 'seed'],
      ['1', 'nothing'],
      [{}, 'seed'],
      null,
    ],
    outputs: [6, 'gone', {}],
  })
  const { inputs, outputs } = readAppData(graph)
  expect(names(resolveInputs(graph, inputs))).toEqual([
    '1 seed',
    '3:4:5 style',
    '2 image',
    '3:4:5 text',
  ])
  expect(resolveOutputs(graph, outputs)).toMatchObject([{ nodeIds: ['3:4:6'] }])
  expect(readAppData(open('nonsense'))).toEqual({ inputs: [], outputs: [] })
})

test('suggests files before seeds, and leaves the inside of subgraphs alone', () => {
  expect(suggestApp(open())).toEqual({
    inputs: [
      ['2', 'image'],
      ['1', 'seed'],
    ],
    outputs: ['6'],
  })
})

test('an input from deep in a subgraph is put on the outermost node, and reaches the prompt', async () => {
  const graph = open({ inputs: [['1', 'seed']], outputs: [] })
  const before = await compilePrompt(graph)
  addInput(graph, resolveInput(graph, ['3:4:5', 'style']))
  expect(await compilePrompt(graph)).toEqual(before)

  const reopened = new LGraph(repairWorkflow(graph.serialize()).workflow)
  const [, entry] = readAppData(reopened).inputs
  expect(entry).toEqual(['3', 'style'])
  const { node, widget } = resolveInput(reopened, entry)
  setWidgetValue(node, widget, 'ink')
  expect((await compilePrompt(reopened))['3:4:5'].inputs.style).toBe('ink')
})

test('edits keep the entries and keys that Weft has no use for', () => {
  const [seed, gone, text] = [
    [1, 'seed', { height: 3 }],
    [9, 'x'],
    [1, 'text'],
  ]
  const graph = open({ inputs: [seed, gone, text, [2, 'image']], outputs: [6], layout: 'wide' })
  const [first, second, third] = resolveInputs(graph, readAppData(graph).inputs)
  swapInputs(graph, first, second)
  removeInput(graph, third)
  expect(graph.extra.linearData).toEqual({
    inputs: [text, gone, seed],
    outputs: [6],
    layout: 'wide',
  })
})
