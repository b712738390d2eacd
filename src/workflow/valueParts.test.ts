import { expect, test } from 'vitest'
import { LGraph } from '@/graph'
import { registerNodeDefs } from '@/nodes'
import { assign } from './assign'
import { checkGraph } from './check'
import { defs, node, paint, workflow } from './check/testing/samples'
import { compilePrompt } from './compile'
import { outlineOf } from './diff/outline'
import { repairWorkflow } from './repair'
import { findTarget, valuesFor } from './sweep/targets'

registerNodeDefs({
  ...defs,
  Loras: { input: { required: { lora_name: [['a.safetensors', 'b.safetensors']] } }, output: [] },
  Broadcast: { input: { optional: { anything: ['*'] } }, output: [] },
})

const open = (...parts) => new LGraph(repairWorkflow(workflow(...parts)).workflow)

function withRow(value) {
  const graph = open([node(1, 'PackLoras', [1])])
  graph.nodes[0].addCustomWidget({ type: 'row', name: 'lora_1', value })
  return graph
}

test('a member of an object is set, and compared, by its own name', async () => {
  const graph = withRow({ lora: 'a.safetensors', strength: 1 })
  assign(graph, 'PackLoras.lora_1.strength', '0.5')
  expect((await compilePrompt(graph))[1].inputs).toEqual({
    scale: 1,
    lora_1: { lora: 'a.safetensors', strength: 0.5 },
  })
  expect(outlineOf(graph).get('1').values.get('lora_1.strength')).toBe('0.5')
  expect(() => assign(graph, '1.lora_1.strength', 'much')).toThrow('much')
})

test("a model inside an object is checked against the server's lists of that kind", () => {
  const problems = (value) => checkGraph(withRow(value)).map(({ kind, input }) => [kind, input])
  expect(problems({ lora: 'a.safetensors' })).toEqual([])
  expect(problems({ lora: 'c.safetensors' })).toEqual([['missing-model', 'lora_1.lora']])
  expect(problems({ lora: 'c.safetensors', on: false })).toEqual([])
  expect(problems({ encoder: 'c.safetensors' })).toEqual([])

  const target = findTarget(withRow({ lora: 'a.safetensors' }), '1.lora_1.lora')
  expect(valuesFor(target, '*')).toEqual(['a.safetensors', 'b.safetensors'])
  expect(() => valuesFor(target, 'c.safetensors')).toThrow('c.safetensors')
})

test('a free input is no problem while a node broadcasts its type', () => {
  const nodes = [node(1, 'Paint', paint()), node(2, 'Broadcast'), node(3, 'Save'), node(4, 'Count')]
  const free = (links) => checkGraph(open(nodes, links)).map(({ input }) => input)
  expect(free([])).toEqual(['image', 'count'])
  expect(free([[1, 2, 'anything']])).toEqual(['count'])
})
