import { expect, test } from 'vitest'
import { LGraph, LiteGraph, Subgraph, SubgraphNode } from '@/graph'
import { addReroute } from '@/graph/edits'
import { exactDigits } from '@/base/exactJson'
import { History } from '@/graph/history/History'
import { storeNumber } from '@/graph/widgets/numbers'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { swapNode } from './swapNode'

const seed = ['INT', { min: 0, max: 2 ** 64, control_after_generate: true }]
const def = (required, output = []) => ({ input: { required }, output })
registerVirtualNodes()
registerNodeDefs({
  Source: def({}, ['MODEL', 'COND', 'COND']),
  Sink: def({ latent: ['LATENT'], mask: ['MASK'] }),
  Plain: def(
    {
      model: ['MODEL'],
      cond: ['COND'],
      negative: ['COND'],
      seed,
      steps: ['INT', { max: 100 }],
      mode: [['a', 'b']],
    },
    ['LATENT', 'MASK'],
  ),
  Other: def(
    {
      negative: ['COND'],
      positive: ['COND'],
      noise_seed: seed,
      steps: ['INT', { max: 10 }],
      mode: [['c']],
    },
    ['IMAGE', 'LATENT'],
  ),
})

const widget = (node, name) => node.widgets.find((widget) => widget.name === name)
const add = (graph, type) => graph.add(LiteGraph.createNode(type))
const linksOf = (graph) =>
  [...graph.links.values()]
    .map(
      (link) =>
        `${link.origin_id}.${link.origin_slot}>${link.target_id}.${graph.getNodeById(link.target_id).inputs[link.target_slot].name}`,
    )
    .sort()

test('links go by name and then by type, through their reroute points', () => {
  const graph = new LGraph()
  const [source, old, sink] = ['Source', 'Plain', 'Sink'].map((type) => add(graph, type))
  const links = [
    ...[0, 1, 2].map((index) => source.connect(index, old, index)),
    old.connect(0, sink, 0),
    old.connect(1, sink, 1),
  ]
  for (const link of links) addReroute(graph, link, [0, 0])

  const lost = swapNode(graph, old, LiteGraph.createNode('Other'))
  expect(linksOf(graph)).toEqual(['1.1>2.positive', '1.2>2.negative', '2.1>3.latent'])
  expect(lost.links.map(({ own }) => own.slot.name)).toEqual(['model', 'MASK'])
  expect([...graph.links.values()].map(({ parentId }) => parentId).sort()).toEqual([2, 3, 4])
})

test('values are kept exactly or not at all', () => {
  const graph = new LGraph()
  const [old, fresh] = [add(graph, 'Plain'), LiteGraph.createNode('Other')]
  storeNumber(widget(old, 'seed'), 2n ** 63n + 1n)
  widget(old, 'seed').linkedWidgets[0].value = 'fixed'
  widget(old, 'steps').value = 50

  expect(swapNode(graph, old, fresh).values.map(({ name }) => name)).toEqual(['steps', 'mode'])
  expect(exactDigits(widget(fresh, 'noise_seed'), 'value')).toBe(String(2n ** 63n + 1n))
  expect(widget(fresh, 'noise_seed').linkedWidgets[0].value).toBe('fixed')
  expect(widget(fresh, 'mode').value).toBe('c')
})

test('a primitive goes on feeding its value', () => {
  const graph = new LGraph()
  const [primitive, old] = [add(graph, 'PrimitiveNode'), add(graph, 'Plain')]
  primitive.connect(0, old, 'seed')
  primitive.widgets[0].value = 77
  swapNode(graph, old, LiteGraph.createNode('Other'))
  expect(linksOf(graph)).toEqual(['1.0>2.noise_seed'])
  expect(primitive.widgets[0].value).toBe(77)
})

test.each(['link', 'proxyWidgets'])(
  'a value promoted by %s outlasts the swap and its undo',
  (way) => {
    const graph = new LGraph()
    const subgraph = new Subgraph(graph, '3f1c2b9e-5d47-4a60-9c11-7e8a0b6d4f23')
    graph.subgraphs.set(subgraph.id, subgraph)
    const old = add(subgraph, 'Plain')
    const instance = graph.add(new SubgraphNode(subgraph))
    if (way === 'link') {
      subgraph.addInput('steps', 'INT')
      subgraph.inputNode.connect(0, old, 'steps')
    } else instance.setProperty('proxyWidgets', [[String(old.id), 'steps']])
    widget(instance, 'steps').value = 9
    const history = new History(graph)

    subgraph.transact(() => swapNode(subgraph, old, LiteGraph.createNode('Other')))
    expect(widget(instance, 'steps').value).toBe(9)
    history.undo()
    expect(subgraph.nodes.map(({ type }) => type)).toEqual(['Plain'])
    expect(widget(instance, 'steps').value).toBe(9)
  },
)
