import { describe, expect, test } from 'vitest'
import { LGraph } from '@/graph'
import { History } from '@/graph/history/History'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { checkGraph } from '../check'
import { defs, node, subgraph, subgraphId, workflow } from '../check/testing/samples'
import { compilePrompt } from '../compile'
import { repairWorkflow } from '../repair'
import { similarNames } from './matchNames'
import { modelSources } from './modelSources'
import { matchesFor, relink } from './relink'
import { applyReplacement, readReplacements } from './replacements'

registerNodeDefs(defs)
registerVirtualNodes()
const open = (saved) => new LGraph(repairWorkflow(saved).workflow)

describe('matching names', () => {
  test.for([
    ['sd\\Dream.ckpt', ['sd/dream.ckpt', 'old/Dream.ckpt'], ['sd/dream.ckpt'], true],
    ['dream.ckpt', ['sd/dream.ckpt', 'dream2.ckpt'], ['sd/dream.ckpt'], true],
    [
      'xl/a/dream.ckpt',
      ['old/dream.ckpt', 'xl/dream.ckpt'],
      ['xl/dream.ckpt', 'old/dream.ckpt'],
      false,
    ],
    ['canny/model.safetensors', ['depth/model.safetensors'], ['depth/model.safetensors'], false],
    [
      'wan_i2v_low_14B_fp8_scaled.safetensors',
      [
        'wan_i2v_low_5B.pt',
        'wan_i2v_high_14B_fp8_scaled.safetensors',
        'wan_i2v_low_14B_Q4_K_M.gguf',
      ],
      ['wan_i2v_low_14B_Q4_K_M.gguf', 'wan_i2v_low_5B.pt'],
      false,
    ],
    ['sdxl_fp16.safetensors', ['flux_fp16.safetensors'], [], false],
    ['.pt', ['a.pt', ''], [], false],
  ])('%s among %j', ([wanted, listed, names, isSure]) => {
    expect(similarNames(wanted, listed)).toEqual({ names, isSure })
  })
})

test('relinks each use of a subgraph where its value is held', async () => {
  const inner = subgraph(1, [node(5, 'Model', ['a.safetensors'])], [[-10, 5, 'name', 'COMBO']])
  const uses = ['x\\A.safetensors', 'other.safetensors'].map((name, index) =>
    node(index + 1, subgraphId(1), [name]),
  )
  const graph = open(workflow(uses, [], [inner]))
  const [problem] = checkGraph(graph)
  expect(matchesFor(graph, problem)).toEqual({ names: ['a.safetensors'], isSure: true })
  relink(graph, problem, 'a.safetensors')
  expect(checkGraph(graph)).toMatchObject([{ nodeId: '2:5', value: 'other.safetensors' }])

  relink(graph, problem, 'stale.safetensors')
  expect((await compilePrompt(graph))['1:5'].inputs.name).toBe('a.safetensors')
})

test('offers only web links for models', () => {
  const models = [
    { name: 'a.pt', url: 'https://models.invalid/a.pt', directory: 'vae' },
    { name: 'b.pt', url: 'javascript:alert(1)', directory: 7 },
    null,
  ]
  const sourceOf = modelSources(open(workflow([node(1, 'Model', [], { properties: { models } })])))
  expect(sourceOf('old\\A.pt')).toEqual({ link: new URL(models[0].url), folder: 'vae' })
  expect(sourceOf('b.pt')).toEqual({})
})

describe('replacing nodes', () => {
  const rules = readReplacements({
    Gone: [{ new_node_id: 'AlsoGone' }],
    Broken: 7,
    Renamed: [{ new_node_id: 'AlsoGone' }, { new_node_id: 'Paint' }],
    ScaleBy: [
      {
        new_node_id: 'Resize',
        old_widget_ids: ['method', 'by'],
        input_mapping: [
          { new_id: 'mode', set_value: 'scale' },
          { new_id: 'mode.factor', old_id: 'by' },
        ],
      },
    ],
    Pair: [
      {
        new_node_id: 'Batch',
        input_mapping: [
          { new_id: 'images.image0', old_id: 'first' },
          { new_id: 'images.image1', old_id: 'second' },
        ],
        output_mapping: [{ new_idx: 0, old_idx: 0 }],
      },
    ],
  })
  const replace = (graph, id) => {
    const old = graph.getNodeById(id)
    return graph.transact(() => applyReplacement(old, rules.get(old.type)))
  }

  test('takes the first successor that exists', () => {
    expect([...rules].map(([type, rule]) => `${type} ${rule.type}`)).toEqual([
      'Renamed Paint',
      'ScaleBy Resize',
      'Pair Batch',
    ])
  })

  test('keeps values in order for a plain rename, and maps them by name otherwise', async () => {
    const renamed = node(1, 'Renamed', [7, 'fixed', 0.5, 'ink', 'owl', true], { title: 'Mine' })
    const graph = open(workflow([renamed, node(2, 'ScaleBy', ['area', 2.5])]))
    expect([replace(graph, 1), replace(graph, 2)]).toEqual([[], ['method']])
    expect(await compilePrompt(graph)).toMatchObject({
      1: {
        inputs: { seed: 7, strength: 0.5, style: 'ink', text: 'owl', tiled: true },
        _meta: { title: 'Mine' },
      },
      2: { class_type: 'Resize', inputs: { mode: 'scale', 'mode.factor': 2.5 } },
    })
  })

  test('carries links to growing inputs, names what is left over, and is one undo step', async () => {
    const nodes = [node(1, 'Load', ['a.png']), node(2, 'Pair'), node(3, 'Save')]
    const links = [...['first', 'second', 'mask'].map((name) => [1, 2, name]), [2, 3, 'image']]
    const graph = open(workflow(nodes, links))
    const history = new History(graph)
    const before = await compilePrompt(graph)
    expect(replace(graph, 2)).toEqual(['mask'])
    expect(await compilePrompt(graph)).toMatchObject({
      2: { class_type: 'Batch', inputs: { 'images.image0': ['1', 0], 'images.image1': ['1', 0] } },
      3: { inputs: { image: ['2', 0] } },
    })
    history.undo()
    expect(await compilePrompt(graph)).toEqual(before)
  })

  test('inside a subgraph, each use keeps its own value', async () => {
    const renamed = node(5, 'Renamed', [7, 'fixed', 0.5, 'ink', 'owl', true])
    const inner = subgraph(1, [renamed], [[-10, 5, 'seed', 'INT']])
    inner.nodes[0].inputs[0].widget = { name: 'seed' }
    const graph = open(
      workflow([node(1, subgraphId(1), [11]), node(2, subgraphId(1), [22])], [], [inner]),
    )
    expect(replace(graph.subgraphs.get(subgraphId(1)), 5)).toEqual([])
    const prompt = await compilePrompt(graph)
    expect([prompt['1:5'].inputs.seed, prompt['2:5'].inputs.seed]).toEqual([11, 22])
  })
})
