import { beforeEach, describe, expect, it } from 'vitest'
import { LGraph, LGraphNode, LiteGraph } from '@/graph'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { formatNumber } from '@/graph/widgets/numbers'
import { add, define, registerTestNodes, valuesOf, widgetOf } from '@/nodes/testing/definitions'
import { afterQueued, compilePrompt, workflowOf } from '@/workflow'
import { inputsOf, open, reopen, saved } from './testing/workflows'

beforeEach(registerTestNodes)

const INT = ['INT', { default: 50 }]
const openNode = (type, widgets_values, rest = {}) => {
  const opened = open({ nodes: [{ id: 1, type, widgets_values, ...rest }] })
  return { ...opened, node: opened.graph.nodes[0] }
}

describe('when a definition changes', () => {
  it('keeps values with their widgets, and gives a new one its default', () => {
    define('Changing', { a: INT, c: INT })
    const graph = new LGraph()
    add(graph, 'Changing', { a: 1, c: 3 })
    const file = saved(graph)
    define('Changing', { a: INT, b: INT, c: INT })
    const { graph: reopened, notes } = open(file)
    expect(valuesOf(reopened.nodes[0])).toEqual({ a: 1, b: 50, c: 3 })
    expect(notes).toEqual([])
  })

  it('flags what may be a rename, and keeps the old value in the file', () => {
    define('Changing', { a: INT, renamed: INT })
    const { graph, notes } = openNode('Changing', [1, 2], { widgets_values_named: { a: 1, b: 2 } })
    expect(notes).toEqual([expect.stringMatching(/“b”.*“renamed”/)])
    expect(saved(graph).nodes[0].widgets_values_named).toEqual({ a: 1, renamed: 50, b: 2 })
  })

  it('matches unnamed values by kind, and says so', () => {
    define('Changing', { a: INT, size: [['small', 'large']], text: ['STRING'], c: INT })
    const { node, notes } = openNode('Changing', [1, 'a cat', 3])
    expect(valuesOf(node)).toMatchObject({ a: 1, c: 3 })
    expect(valuesOf(node)).toMatchObject({ size: 'small', text: 'a cat' })
    expect(notes).toEqual([expect.stringContaining('matched by kind')])
  })

  it('flags unnamed values that can be read in two ways, and no others', () => {
    define('Changing', { a: INT, b: INT, c: INT })
    expect(openNode('Changing', [1, 3]).notes).toEqual([
      expect.stringContaining('more than one way'),
    ])
    define('Changing', { a: INT, b: INT, c: ['BOOLEAN'] })
    expect(openNode('Changing', [1, 3]).notes).toEqual([])
    define('Changing', { a: INT, b: INT }, [], { optional: { c: INT } })
    expect(openNode('Changing', [1, 3]).notes).toEqual([])
  })

  it('takes the names from the inputs where a file lists one for each widget', () => {
    define('Changing', { a: INT, b: INT, c: INT })
    const inputs = ['a', 'c'].map((name) => ({ name, type: 'INT', widget: { name }, link: null }))
    expect(valuesOf(openNode('Changing', [1, 3], { inputs }).node)).toEqual({ a: 1, b: 50, c: 3 })
  })

  it('keeps and flags a value of the wrong kind', () => {
    const { node, notes } = openNode('Count', ['many'])
    expect([node.widgets[0].value, notes]).toEqual(['many', [expect.stringContaining('"many"')]])
  })

  it.each([{}, { multiline: true }])('flags null for a text with the options %j', (options) => {
    define('Text', { text: ['STRING', options] })
    expect(openNode('Text', [null]).notes).toEqual([expect.stringMatching(/“text”.*null/)])
  })
})

describe('forms of widgets_values', () => {
  class Gappy extends LGraphNode {
    serialize_widgets = true
    constructor() {
      super()
      this.addWidget('number', 'a', 0)
      this.addWidget('text', 'status', 'idle').serialize = false
      this.addWidget('number', 'b', 0)
    }
  }

  it.each([[[1, 2]], [[1, null, 2]], [{ b: 2, a: 1 }]])(
    'reads and saves %j around an unsaved widget',
    (values) => {
      LiteGraph.registerNodeType('Gappy', Gappy)
      const { graph } = openNode('Gappy', values)
      expect(valuesOf(reopen(graph).nodes[0])).toEqual({ a: 1, status: 'idle', b: 2 })
    },
  )

  it('keeps an object an object, with the keys that no widget has', () => {
    const values = { value: 4, preview: { paused: true } }
    expect(saved(openNode('Count', values).graph).nodes[0].widgets_values).toEqual(values)
  })

  it('follows the list where a script has edited it and left the names', () => {
    expect(
      openNode('Count', [9], { widgets_values_named: { value: 4 } }).node.widgets[0].value,
    ).toBe(9)
  })

  it('reads the list where no value is named, and flags one that the names leave out', () => {
    define('Pair', { a: INT, b: INT })
    const unnamed = openNode('Pair', [1, 2], { widgets_values_named: {} })
    expect([valuesOf(unnamed.node), unnamed.notes]).toEqual([{ a: 1, b: 2 }, []])
    expect(openNode('Pair', [1, 2], { widgets_values_named: { a: 1 } }).notes).toEqual([
      expect.stringContaining('names none for “b”'),
    ])
  })

  it('passes over the place that a forced input once had', () => {
    define('Forced', { a: ['INT', { forceInput: true }], b: INT })
    const { graph, notes } = openNode('Forced', [7, 8])
    expect([valuesOf(reopen(graph).nodes[0]), notes]).toEqual([{ b: 8 }, []])
  })

  it('understands the oldest spellings, and leaves them in the file', () => {
    const values = [5, false, 20, 'sample_heun']
    const { graph, node } = openNode('Sampler', values)
    expect(valuesOf(node)).toMatchObject({ control_after_generate: 'fixed', sampler_name: 'heun' })
    expect(saved(graph).nodes[0].widgets_values).toEqual(values)
  })
})

describe('large integers', () => {
  const withSeed = (seed, mode) =>
    open(
      parseJson(
        `{"nodes": [{"id": 1, "type": "Sampler", "widgets_values": [${seed}, "${mode}", 20, "euler"]}]}`,
      ),
    ).graph

  it.each([2n ** 50n + 1n, 2n ** 53n + 1n, 2n ** 64n - 1n])(
    'keep every digit of %s',
    async (seed) => {
      const graph = reopen(withSeed(seed, 'fixed'))
      const prompt = await compilePrompt(graph)
      expect(formatNumber(widgetOf(graph.nodes[0], 'seed'))).toBe(String(seed))
      expect(stringifyJson(graph.serialize())).toContain(`[${seed},`)
      expect(stringifyJson(prompt)).toContain(`"seed":${seed},`)
      expect(stringifyJson((await workflowOf({ prompt })).workflow)).toContain(`[${seed},`)
    },
  )

  it('count up by one', () => {
    const graph = withSeed(2n ** 60n, 'increment')
    afterQueued(graph)
    expect(formatNumber(graph.nodes[0].widgets[0])).toBe(String(2n ** 60n + 1n))
  })
})

describe('an unknown node', () => {
  const workflow = () => ({
    nodes: [
      {
        id: 1,
        type: 'Picture',
        outputs: [{ name: 'IMAGE', type: 'IMAGE', links: [1] }],
        widgets_values: ['cat.png', 'image'],
      },
      {
        id: 2,
        type: 'Absent',
        inputs: [{ name: 'image', type: 'IMAGE', link: 1, _private: 1 }],
        widgets_values: [123, 'fixed', 'soft', { deep: [1] }],
        custom: 'kept',
      },
    ],
    links: [[1, 1, 0, 2, 0, 'IMAGE']],
  })

  it('can be edited, and saves its values, links and keys', () => {
    const { graph, missingTypes, typesWithUnnamedValues } = open(workflow())
    expect([missingTypes, typesWithUnnamedValues]).toEqual([['Absent'], ['Absent']])
    expect(saved(graph)).toMatchObject(workflow())
    graph.nodes[1].widgets[2].value = 'hard'
    expect(saved(graph).nodes[1].widgets_values).toEqual([123, 'fixed', 'hard', { deep: [1] }])
  })

  it('gets its names from an embedded prompt', async () => {
    const inputs = { edge: 'soft', seed: 123, image: ['1', 0], extra: { deep: [1] } }
    const found = await workflowOf({
      workflow: workflow(),
      prompt: { 2: { class_type: 'Absent', inputs } },
    })
    const { graph, typesWithUnnamedValues } = open(found.workflow)
    expect(typesWithUnnamedValues).toEqual([])
    expect((await inputsOf(reopen(graph)))[2]).toEqual(inputs)
  })

  it('hands partly named values to the real node once that is installed', async () => {
    const found = await workflowOf({
      workflow: workflow(),
      prompt: { 2: { class_type: 'Absent', inputs: { seed: 123 } } },
    })
    const file = saved(open(found.workflow).graph)
    define('Absent', { image: ['IMAGE'], seed: INT, edge: ['STRING'], extra: ['CURVE'] })
    expect(valuesOf(open(file).graph.nodes[1])).toMatchObject({
      seed: 123,
      edge: 'soft',
      extra: { deep: [1] },
    })
    LiteGraph.unregisterNodeType('Absent')
  })
})
