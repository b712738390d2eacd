import { beforeEach, describe, expect, it } from 'vitest'
import { LGraph } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { add, registerTestNodes, valuesOf, widgetOf } from '@/nodes/testing/definitions'
import { afterQueued } from '@/workflow'
import {
  addSubgraph,
  expose,
  exposeOutput,
  inputsOf,
  open,
  reopen,
  saved,
} from './testing/workflows'

let graph, subgraph, sampler
beforeEach(() => {
  registerTestNodes()
  graph = new LGraph()
  subgraph = addSubgraph(graph)
  sampler = add(subgraph, 'Sampler', { seed: 10, steps: 7, control_after_generate: 'increment' })
})

const names = (items) => items.map(({ name }) => name)
const edit = (node, name, value) => setWidgetValue(node, widgetOf(node, name), value)
const sent = async (graph, name) =>
  Object.values(await inputsOf(graph)).map((inputs) => inputs[name])

/** Opens the workflow with instances that are given as they would be in a file. */
function withInstances(...instances) {
  const nodes = instances.map(([proxyWidgets, widgets_values], index) => ({
    id: 100 + index,
    type: subgraph.id,
    properties: { proxyWidgets },
    widgets_values,
  }))
  return open({ ...saved(graph), nodes }).graph
}

describe('promoted values in files', () => {
  it('belong to each instance', async () => {
    expose(sampler, 'steps')
    const opened = withInstances([undefined, [1]], [undefined, [2]], [undefined, [3]])
    expect(await sent(reopen(opened), 'steps')).toEqual([1, 2, 3])
  })

  it.each([
    ['an input', [['-1', 'steps']], [4], 4],
    ['the inner widget', [['1', 'steps']], [4], 4],
    ['JSON text', '[["-1","steps"]]', [4], 4],
    ['a null', [['-1', 'steps']], [null], 7],
    ['no values', [['1', 'steps']], [], 7],
    [
      'a preview and a stale entry first',
      [
        ['1', '$$canvas-image-preview'],
        ['9', 'gone'],
        ['-1', 'steps'],
      ],
      [null, 'x', 4],
      4,
    ],
    ['an unlisted input', [['1', 'sampler_name']], ['heun'], 7],
  ])('are read with %s, and saved with no null', async (_, entries, values, steps) => {
    expose(sampler, 'steps')
    const opened = withInstances([entries, values])
    expect(await sent(opened, 'steps')).toEqual([steps])
    expect(saved(opened).nodes[0].widgets_values.at(-1)).toBe(steps)
    edit(opened.nodes[0], 'steps', 9)
    expect(await sent(reopen(opened), 'steps')).toEqual([9])
  })

  it('belong to each instance also where no link promotes the widget', async () => {
    const opened = withInstances([[['1', 'steps']], []], [[['1', 'steps']], []])
    edit(opened.nodes[0], 'steps', 3)
    edit(opened.subgraphs.get(subgraph.id).nodes[0], 'steps', 8)
    expect(await sent(reopen(opened), 'steps')).toEqual([3, 8])
  })

  it('stay with their own copy where two subgraphs use the same inner ids', async () => {
    const file = saved(withInstances([[['1', 'steps']], []]))
    const copy = structuredClone(file.definitions.subgraphs[0])
    file.definitions.subgraphs.push(Object.assign(copy, { id: 'copy' }))
    file.nodes.push({ ...file.nodes[0], id: 101, type: 'copy' })
    const { graph: opened } = open(file)
    edit(opened.nodes[1], 'steps', 30)
    expect(await inputsOf(reopen(opened))).toMatchObject({
      '100:1': { steps: 7 },
      '101:1': { steps: 30 },
    })
  })

  it.each([[['3', 'steps', '2']], [['3', '3: 2: steps']], [['3', 'steps_1']]])(
    'reach a namesake two levels down by %j',
    async (entry) => {
      add(subgraph, 'Sampler')
      const outer = addSubgraph(graph)
      add(outer, subgraph.id).setProperty('proxyWidgets', [
        ['1', 'steps'],
        ['2', 'steps'],
      ])
      const nodes = [
        { id: 100, type: outer.id, properties: { proxyWidgets: [entry] }, widgets_values: [55] },
      ]
      expect(await sent(open({ ...saved(graph), nodes }).graph, 'steps')).toEqual([7, 55])
    },
  )

  it('come through for an inner node of unknown type', async () => {
    expose(sampler, 'steps')
    add(graph, subgraph.id, { steps: 4 })
    const file = saved(graph)
    const [inner] = file.definitions.subgraphs[0].nodes
    Object.assign(inner, {
      type: 'Absent',
      widgets_values_named: undefined,
      inputs: inner.inputs.filter(({ link }) => link),
    })
    const { graph: opened, missingTypes } = open(file)
    expect([missingTypes, await sent(reopen(opened), 'steps')]).toEqual([['Absent'], [4]])
  })
})

describe('a promoted seed', () => {
  const byLink = () => (expose(sampler, 'seed'), undefined)
  const directly = () => [['1', 'seed']]

  it.each([byLink, directly])(
    'moves once for each run, by a mode that can be changed (%#)',
    async (promote) => {
      const opened = withInstances([promote(), []])
      afterQueued(opened)
      expect(await sent(opened, 'seed')).toEqual([11])

      edit(opened.nodes[0], 'control_after_generate', 'randomize')
      const reopened = reopen(opened)
      afterQueued(reopened)
      expect(await sent(reopened, 'seed')).not.toEqual([11])
      expect(widgetOf(reopened.nodes[0], 'control_after_generate').value).toBe('randomize')
    },
  )

  it.each([byLink, directly])('has a mode for each instance (%#)', async (promote) => {
    const entries = promote()
    const opened = withInstances([entries, [1]], [entries, [5]])
    edit(opened.nodes[1], 'control_after_generate', 'decrement')
    const reopened = reopen(opened)
    afterQueued(reopened)
    expect(await sent(reopened, 'seed')).toEqual([2, 4])
  })

  it('moves once where it is not promoted and the subgraph is shared', async () => {
    const opened = withInstances([], [])
    afterQueued(opened)
    expect(await sent(opened, 'seed')).toEqual([11, 11])
  })
})

describe('instances', () => {
  it('follow inputs and outputs as they come and go, and lose only the links of those that go', async () => {
    const instance = add(graph, subgraph.id)
    const [model, steps, image] = [
      expose(sampler, 'model'),
      expose(sampler, 'steps'),
      exposeOutput(sampler, 0),
    ]
    add(graph, 'Loader').connect(0, instance, 'model')
    add(graph, 'Count').connect(0, instance, 'steps')
    instance.connect(0, add(graph, 'Save'), 0)
    expect(valuesOf(instance)).toEqual({ steps: 7 })

    subgraph.removeInput(model)
    subgraph.removeOutput(image)
    expect([names(instance.inputs), instance.outputs, graph.links.size]).toEqual([['steps'], [], 1])
    expect((await inputsOf(reopen(graph)))['2:1'].steps).toEqual(['4', 0])
    subgraph.removeInput(steps)
    expect([instance.widgets, graph.links.size]).toEqual([[], 0])
  })

  it('keep their links and values through a rename and a new order', async () => {
    expose(sampler, 'steps')
    const instance = add(graph, subgraph.id, { steps: 3 })
    subgraph.addInput('spare', 'IMAGE')
    add(graph, 'Picture').connect(0, instance, 'spare')
    const changed = subgraph.serializeInterface()
    changed.inputs[0].name = 'effort'
    changed.inputs.reverse()
    subgraph.getLink(1).origin_slot = 1
    subgraph.configureInterface({ ...changed, name: 'Renamed' })

    expect([instance.title, names(instance.inputs), valuesOf(instance)]).toEqual([
      'Renamed',
      ['spare', 'effort'],
      { effort: 3 },
    ])
    expect(instance.getInputLink(0).target_slot).toBe(0)
    expect((await inputsOf(graph))['2:1'].steps).toBe(3)
  })

  it('send the inputs of their own choice of a dynamic combo', async () => {
    const part = addSubgraph(graph)
    expose(add(part, 'Resize'), 'mode')
    for (const mode of ['size', 'scale']) add(graph, part.id, { mode })
    expect(Object.values(await inputsOf(reopen(graph)))).toEqual([
      { mode: 'size', 'mode.width': 512, 'mode.fit': 'crop', smooth: true },
      { mode: 'scale', 'mode.factor': 2, smooth: true },
    ])
  })
})
