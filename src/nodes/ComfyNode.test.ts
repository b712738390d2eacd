import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { LGraph, LiteGraph } from '@/graph'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import { ComfyWidgets, createNodeClass, nodeDefOf, nodeHost } from '@/nodes'
import { afterQueued, beforeQueued } from '@/workflow'
import { inputsOf, reopen } from '@/workflow/testing/workflows'
import { add, define, registerTestNodes, valuesOf, widgetOf } from './testing/definitions'

let graph
beforeEach(() => {
  registerTestNodes()
  graph = new LGraph()
})
afterEach(() => vi.restoreAllMocks())

const names = (items) => items.map(({ name }) => name)

describe('a node from a definition', () => {
  it('has its sockets first, a socket for each widget, and a control after its seed', () => {
    const node = add(graph, 'Sampler')
    expect(names(node.inputs)).toEqual([
      'model',
      'positive',
      'negative',
      'seed',
      'steps',
      'sampler_name',
    ])
    expect(node.inputs[4].widget).toEqual({ name: 'steps' })
    expect(valuesOf(node)).toEqual({
      seed: 0,
      control_after_generate: 'randomize',
      steps: 20,
      sampler_name: 'euler',
    })
  })

  it('follows edits made to the definition after the class was made', () => {
    const def = { name: 'Late', display_name: 'Late one', input: { required: {} } }
    LiteGraph.registerNodeType('Late', createNodeClass(def))
    def.input.required.extra = ['BOOLEAN', { default: true }]
    const node = add(graph, 'Late')
    expect([node.title, node.comfyClass, nodeDefOf(node)]).toEqual(['Late one', 'Late', def])
    expect(valuesOf(node)).toEqual({ extra: true })
  })

  it('obeys the options that decide between socket and widget', () => {
    const optional = {
      plain: ['INT', { defaultInput: true }],
      either: ['STRING,MESH', { widgetType: 'STRING' }],
    }
    const required = {
      forced: ['INT', { forceInput: true }],
      both: ['INT', { defaultInput: true, advanced: true }],
      alone: ['COLOR', { socketless: true, hidden: true }],
      odd: ['constructor'],
    }
    define('Options', required, [], { optional })
    const node = add(graph, 'Options')
    expect(names(node.widgets)).toEqual(['both', 'alone', 'either'])
    expect(names(node.inputs)).toEqual(['forced', 'odd', 'plain', 'both', 'either'])
    expect(node.inputs.at(-1)).toMatchObject({ type: 'STRING,MESH', shape: 7 })
    expect(node.widgets).toMatchObject([{ advanced: true }, { hidden: true }, { type: 'text' }])
  })

  it('gives floats the decimals of their step, and never those of an integer', () => {
    define('Steps', {
      a: ['FLOAT', { step: 0.025 }],
      b: ['FLOAT', { step: 1 }],
      c: ['FLOAT', { step: 1e-7, round: false }],
    })
    expect(
      add(graph, 'Steps').widgets.map(({ options }) => [options.precision, options.round]),
    ).toEqual([
      [3, 0.001],
      [1, 0.1],
      [7, undefined],
    ])
  })

  it('uses the factory that the table has at the time, which may return a bare widget', () => {
    vi.spyOn(ComfyWidgets, 'STRING').mockImplementation((node, name) =>
      node.addWidget('mine', name, 7),
    )
    define('Tipped', { text: ['STRING', { tooltip: 'Hint' }] })
    expect(add(graph, 'Tipped').widgets).toMatchObject([{ type: 'mine', tooltip: 'Hint' }])
  })

  it('asks the host for a file when the upload button is pressed', async () => {
    const chooseFile = vi.spyOn(nodeHost, 'chooseFile')
    const node = add(graph, 'Picture')
    widgetOf(node, 'upload').callback()
    expect(chooseFile).toHaveBeenCalledWith(node, node.widgets[0])
    expect(node.widgets[0].options.upload).toEqual({ kind: 'image', folder: 'input' })
    expect(await inputsOf(graph)).toEqual({ 1: { image: 'cat.png' } })
  })

  it('sends the values of multiselect combos and of widgets with no editor', async () => {
    define('Rich', {
      tags: ['COMBO', { options: ['a', 'b'], multiselect: true }],
      box: ['BOUNDING_BOX'],
    })
    add(graph, 'Rich', { tags: ['a', 'b'] }).widgets[1].value.x = 5
    add(graph, 'Rich')
    const inputs = await inputsOf(reopen(graph))
    expect(inputs[1]).toMatchObject({ tags: { __value__: ['a', 'b'] }, box: { x: 5 } })
    expect(inputs[2]).toMatchObject({ tags: { __value__: [] }, box: { x: 0 } })
  })

  it('fetches a remote list once for many nodes, keeps their values, and refreshes on request', async () => {
    const fetchOptions = vi
      .spyOn(nodeHost, 'fetchOptions')
      .mockResolvedValue({ files: ['new', 'old'] })
    const remote = {
      route: '/list',
      query_params: { n: 2 },
      response_key: 'files',
      refresh_button: true,
      control_after_refresh: 'first',
    }
    define('Remote', { file: ['COMBO', { remote }] })
    const [blank, chosen] = [add(graph, 'Remote'), add(graph, 'Remote', { file: 'old' })]
    await vi.waitFor(() => expect(comboValues(chosen.widgets[0])).toEqual(['new', 'old']))
    expect(fetchOptions.mock.calls).toEqual([['/list?n=2']])
    expect([blank.widgets[0].value, chosen.widgets[0].value]).toEqual(['new', 'old'])

    widgetOf(chosen, 'refresh').callback()
    await vi.waitFor(() => expect(chosen.widgets[0].value).toBe('new'))
  })
})

describe('seed control', () => {
  const seedAfterRun = (node) => {
    beforeQueued(graph)
    afterQueued(graph)
    return widgetOf(node, 'seed').value
  }

  it.each([
    ['fixed', 5],
    ['increment', 6],
    ['decrement', 4],
  ])('%s', (mode, seed) => {
    expect(seedAfterRun(add(graph, 'Sampler', { seed: 5, control_after_generate: mode }))).toBe(
      seed,
    )
  })

  it('randomizes to a safe integer', () => {
    vi.spyOn(Math, 'random').mockReturnValue(0.5)
    expect(seedAfterRun(add(graph, 'Sampler'))).toBe(2 ** 49)
  })

  it('rests while a link feeds the seed', () => {
    const node = add(graph, 'Sampler', { seed: 5, control_after_generate: 'increment' })
    add(graph, 'Count').connect(0, node, 'seed')
    expect(seedAfterRun(node)).toBe(5)
  })

  it('can act before each run but the first', () => {
    vi.spyOn(nodeHost, 'controlMode').mockReturnValue('before')
    const node = add(graph, 'Sampler', { seed: 5, control_after_generate: 'increment' })
    expect([seedAfterRun(node), seedAfterRun(node)]).toEqual([5, 6])
  })
})

describe('a Primitive node', () => {
  it('takes the form and value of its first target, and gives its value to all', async () => {
    const [first, second] = [add(graph, 'Sampler', { steps: 7 }), add(graph, 'Sampler')]
    const primitive = add(graph, 'PrimitiveNode')
    primitive.connect(0, first, 'steps')
    primitive.connect(0, second, 'steps')
    expect(primitive.widgets[0]).toMatchObject({ type: 'number', value: 7, options: { max: 100 } })

    setWidgetValue(primitive, primitive.widgets[0], 9)
    expect(await inputsOf(reopen(graph))).toMatchObject({ 1: { steps: 9 }, 2: { steps: 9 } })
    primitive.disconnectOutput(0)
    expect([primitive.widgets, primitive.outputs[0].type]).toEqual([[], '*'])
  })

  it('refuses a plain socket, and a combo that lacks its value', () => {
    const [sampler, primitive] = [add(graph, 'Sampler'), add(graph, 'PrimitiveNode')]
    expect(primitive.connect(0, sampler, 'model')).toBeNull()
    primitive.connect(0, add(graph, 'Loader'), 'file')
    expect(primitive.connect(0, sampler, 'sampler_name')).toBeNull()
  })

  it('steps through the filtered values of a combo', () => {
    define('Fruit', { kind: [['apple', 'pear', 'apricot']] })
    const [fruit, primitive] = [add(graph, 'Fruit'), add(graph, 'PrimitiveNode')]
    primitive.connect(0, fruit, 'kind')
    widgetOf(primitive, 'control_after_generate').value = 'increment-wrap'
    widgetOf(primitive, 'control_filter_list').value = '/^ap/'
    const next = () => (afterQueued(graph), fruit.widgets[0].value)
    expect([next(), next()]).toEqual(['apricot', 'apple'])
  })

  it('reaches a widget through reroute nodes, which take its type', async () => {
    const [sampler, primitive, reroute] = ['Sampler', 'PrimitiveNode', 'Reroute'].map((type) =>
      add(graph, type),
    )
    primitive.connect(0, reroute, 0)
    reroute.connect(0, sampler, 'steps')
    setWidgetValue(primitive, primitive.widgets[0], 3)
    expect(reroute.outputs[0].type).toBe('INT')
    expect((await inputsOf(reopen(graph)))[1].steps).toBe(3)
  })
})
