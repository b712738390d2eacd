import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { LGraph, LGraphNode, LiteGraph, NodeMode } from '@/graph'
import { add, registerTestNodes } from '@/nodes/testing/definitions'
import { compilePrompt, nodesOnPath, WorkflowError } from '@/workflow'
import {
  addSubgraph,
  expose,
  exposeOutput,
  inputsOf,
  open,
  reopen,
  saved,
} from '../testing/workflows'

let graph
beforeEach(() => {
  registerTestNodes()
  graph = new LGraph()
})
afterEach(() => vi.useRealTimers())

describe('a prompt', () => {
  it('has types, titles, values and links, and no notes or controls', async () => {
    const [loader, encode] = [
      add(graph, 'Loader'),
      add(graph, 'Encode', { text: '{cat|cat} // dog' }),
    ]
    add(graph, 'Note', { text: 'Hello' })
    loader.connect(1, encode, 'clip')
    encode.title = 'Subject'
    expect(await compilePrompt(graph)).toEqual({
      1: { class_type: 'Loader', inputs: { file: 'a.safetensors' }, _meta: { title: 'Loader' } },
      2: {
        class_type: 'Encode',
        inputs: { text: 'cat ', clip: ['1', 1] },
        _meta: { title: 'Subject' },
      },
    })
  })

  it('fills dates and widget values into file names', async () => {
    vi.useFakeTimers({ now: new Date(2024, 2, 5, 7, 8, 9) })
    add(graph, 'Save', { filename_prefix: '%date:yyyy-MM-d_hhmm%/%Loader.file%_%width%' })
    add(graph, 'Loader', { file: 'sd/x.ckpt' })
    expect((await inputsOf(graph))[1].filename_prefix).toBe('2024-03-5_0708/sd_x.ckpt_%width%')
  })

  it('finds a widget for a file name by a title that has a dot', async () => {
    add(graph, 'Save', { filename_prefix: '%Wan 2.2.file%_%Wan 2.2.absent%' })
    add(graph, 'Loader', { file: 'x' }).title = 'Wan 2.2'
    expect((await inputsOf(graph))[1].filename_prefix).toBe('x_%Wan 2.2.absent%')
  })

  it('waits for serializeValue, which sees the value of each instance', async () => {
    const subgraph = addSubgraph(graph)
    const count = add(subgraph, 'Count', { value: 1 })
    expose(count, 'value')
    count.widgets[0].serializeValue = async function () {
      await Promise.resolve()
      return this.value * 10
    }
    for (const value of [2, 3]) add(graph, subgraph.id, { value })
    expect(await inputsOf(graph)).toEqual({ '2:1': { value: 20 }, '3:1': { value: 30 } })
    expect(count.widgets[0].value).toBe(1)
  })

  it("follows an extension's virtual node to an output in another graph", async () => {
    const picture = add(graph, 'Picture')
    class Getter extends LGraphNode {
      isVirtualNode = true
      outputs = [{ name: '', type: '*', links: null }]
      resolveVirtualOutput = () => ({ node: picture, slot: 0 })
    }
    LiteGraph.registerNodeType('Getter', Getter)
    const subgraph = addSubgraph(graph)
    add(subgraph, 'Getter').connect(0, add(subgraph, 'Save'), 0)
    add(graph, subgraph.id)
    expect((await inputsOf(graph))['4:3'].images).toEqual(['1', 0])
  })

  it('runs the value behind a reroute that the file holds, and says that the Primitive differs', async () => {
    const [sampler, primitive, reroute] = ['Sampler', 'PrimitiveNode', 'Reroute'].map((type) =>
      add(graph, type),
    )
    reroute.connect(0, sampler, 'steps')
    primitive.connect(0, reroute, 0)
    primitive.widgets[0].value = 5
    const { graph: reopened, notes } = open(saved(graph))
    expect((await inputsOf(reopened))[1].steps).toBe(20)
    expect(notes).toEqual([expect.stringContaining('has the value 20')])
  })
})

describe('mute and bypass', () => {
  it("drop a muted node's links, so that a widget's own value counts", async () => {
    const [sampler, count, loader] = ['Sampler', 'Count', 'Loader'].map((type) => add(graph, type))
    count.connect(0, sampler, 'steps')
    loader.connect(0, sampler, 'model')
    count.mode = loader.mode = NodeMode.Muted
    expect(await inputsOf(graph)).toEqual({ 1: { seed: 0, steps: 20, sampler_name: 'euler' } })
  })

  it('pass each conditioning to its own output', async () => {
    const [wanted, unwanted, guide, sampler] = ['Encode', 'Encode', 'Guide', 'Sampler'].map(
      (type) => add(graph, type),
    )
    wanted.connect(0, guide, 'positive')
    unwanted.connect(0, guide, 'negative')
    guide.connect(0, sampler, 'positive')
    guide.connect(1, sampler, 'negative')
    guide.mode = NodeMode.Bypassed
    expect((await inputsOf(graph))[4]).toMatchObject({ positive: ['1', 0], negative: ['2', 0] })
  })

  it('pass model and CLIP through a bypassed LoRA inside a subgraph', async () => {
    const subgraph = addSubgraph(graph)
    const [loader, lora, encode] = ['Loader', 'Lora', 'Encode'].map((type) => add(subgraph, type))
    loader.connect(0, lora, 'model')
    loader.connect(1, lora, 'clip')
    lora.connect(1, encode, 'clip')
    exposeOutput(lora, 0)
    lora.mode = NodeMode.Bypassed
    add(graph, subgraph.id).connect(0, add(graph, 'Sampler'), 'model')
    const inputs = await inputsOf(reopen(graph))
    expect(Object.keys(inputs).sort()).toEqual(['4:1', '4:3', '5'])
    expect([inputs[5].model, inputs['4:3'].clip]).toEqual([
      ['4:1', 0],
      ['4:1', 1],
    ])
  })

  it.each([NodeMode.Muted, NodeMode.Bypassed])(
    'leave out all of a nested subgraph in mode %i',
    async (mode) => {
      const [inner, outer] = [addSubgraph(graph), addSubgraph(graph)]
      add(inner, 'Save')
      add(outer, 'Picture')
      add(outer, inner.id).mode = mode
      add(graph, outer.id)
      expect(Object.keys(await inputsOf(reopen(graph)))).toEqual(['4:2'])
    },
  )

  it('follow a chain of any length', async () => {
    let source = add(graph, 'Picture')
    for (let count = 0; count < 12_000; count++) {
      const next = Object.assign(add(graph, 'Batch'), { mode: NodeMode.Bypassed })
      source.connect(0, next, 0)
      source = next
    }
    const save = add(graph, 'Save')
    source.connect(0, save, 0)
    expect((await inputsOf(graph))[save.id].images).toEqual(['1', 0])
  })
})

describe('cycles', () => {
  it('of reroutes lead nowhere', async () => {
    const [a, b, save] = ['Reroute', 'Reroute', 'Save'].map((type) => add(graph, type))
    a.connect(0, b, 0)
    b.connect(0, a, 0)
    b.connect(0, save, 0)
    expect(await inputsOf(reopen(graph))).toEqual({ 3: { filename_prefix: 'out' } })
  })

  it('of subgraphs are refused, live or in a file', async () => {
    const subgraph = addSubgraph(graph, 'Loop')
    // Past `add`, which refuses it, as an extension could.
    subgraph.nodes.push(graph.createNode({ type: subgraph.id }))
    add(graph, subgraph.id)
    await expect(compilePrompt(graph)).rejects.toThrow(WorkflowError)
    expect(() => reopen(graph)).toThrow(/“Loop” contains itself/)
  })
})

it('finds the nodes of an execution id', () => {
  const subgraph = addSubgraph(graph)
  const [inner, instance] = [add(subgraph, 'Count'), add(graph, subgraph.id)]
  const flat = graph.add(Object.assign(LiteGraph.createNode('Count'), { id: '7:8' }))
  expect(['2:1', '7:8', '2:9'].map((id) => nodesOnPath(graph, id))).toEqual([
    [instance, inner],
    [flat],
    [],
  ])
})
