import { beforeEach, describe, expect, it } from 'vitest'
import { LGraph } from '@/graph'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { add, registerTestNodes } from '@/nodes/testing/definitions'
import { repairWorkflow, WorkflowError } from '@/workflow'
import { inputsOf, open, saved } from '../testing/workflows'

let file
beforeEach(() => {
  registerTestNodes()
  const graph = new LGraph()
  const picture = add(graph, 'Picture')
  picture.connect(0, add(graph, 'Save'), 0)
  picture.connect(0, add(graph, 'Save'), 0)
  file = saved(graph)
})

const sources = async (graph) =>
  Object.values(await inputsOf(graph)).map(({ images }) => images?.[0])

describe('a sound file', () => {
  it('needs no repair, whatever its unknown keys hold', () => {
    Object.assign(file, {
      models: [{ url: 'x' }],
      floatingLinks: [],
      definitions: { subgraphs: [], other: 1 },
    })
    file.nodes[0].properties.ver = 'nightly-ab12'
    const { graph, notes } = open(file)
    expect([notes, saved(graph)]).toEqual([[], file])
  })

  it('stays in version 1, with its reroutes', async () => {
    const links = file.links.map(([id, origin_id, origin_slot, target_id, target_slot, type]) => ({
      id,
      origin_id,
      origin_slot,
      target_id,
      target_slot,
      type,
      parentId: 1,
    }))
    const state = { lastNodeId: 3, lastLinkId: 2, lastGroupId: 0, lastRerouteId: 1 }
    const version1 = {
      version: 1,
      state,
      nodes: file.nodes,
      links,
      reroutes: [{ id: 1, pos: [5, 6], linkIds: [1, 2] }],
    }
    const { graph } = open(version1)
    expect(saved(graph)).toMatchObject(version1)
    expect(await sources(graph)).toEqual([undefined, '1', '1'])
  })

  it('may have positions as objects, which are saved as pairs', () => {
    file.nodes[0].pos = { ...[30, 40, 0, 0, 0, 0, 0, 0, 0, 0] }
    expect(saved(open(file).graph).nodes[0].pos).toEqual([30, 40])
  })

  it('may use __proto__ as any name', async () => {
    const text = `{"__proto__": {"bad": 1}, "nodes": [{"id": "__proto__", "type": "__proto__", "__proto__": {"bad": 1},
      "properties": {"__proto__": {"bad": 1}}, "widgets_values": {"__proto__": {"bad": 1}}}]}`
    const { graph } = open(parseJson(text))
    expect(stringifyJson(graph.serialize()).match(/"__proto__":\{"bad":1\}/g)).toHaveLength(4)
    expect(Object.keys(await inputsOf(graph))).toEqual(['__proto__'])
    expect([{}.bad, graph.nodes[0].bad, graph.nodes[0].properties.bad]).toEqual([
      undefined,
      undefined,
      undefined,
    ])
  })
})

describe('damaged links', () => {
  it.each([
    ['a target that is gone', () => file.nodes.pop(), [undefined, '1'], [/link 2.*node 3/]],
    [
      'a source that is gone',
      () => file.nodes.shift(),
      [undefined, undefined],
      [/link 1/, /link 2/],
    ],
    [
      'a link that is not in the table',
      () => file.links.pop(),
      [undefined, '1', undefined],
      [/link 2 is not/, /Corrected/],
    ],
    [
      'a link that no input uses',
      () => (file.nodes[2].inputs[0].link = null),
      [undefined, '1', undefined],
      [/link 2/],
    ],
    [
      'one link for two inputs',
      () => (file.nodes[2].inputs[0].link = 1),
      [undefined, '1', '1'],
      [/shared link 1/, /link 2/],
    ],
    ['a wrong slot number', () => (file.links[0][4] = 5), [undefined, '1', '1'], []],
    ['outputs that are left out', () => delete file.nodes[0].outputs, [undefined, '1', '1'], []],
  ])('%s', async (_, damage, wanted, listed) => {
    damage()
    const before = structuredClone(file)
    const { graph, notes } = open(file)
    expect(await sources(graph)).toEqual(wanted)
    expect(notes).toEqual(listed.map((pattern) => expect.stringMatching(pattern)))
    expect([file, open(saved(graph)).notes]).toEqual([before, []])
  })

  it('stay right when two nodes have one id', async () => {
    file.nodes[2].id = 2
    file.links[1][3] = 2
    const { graph, notes } = open(file)
    expect(await sources(graph)).toEqual([undefined, '1', '1'])
    expect(notes).toEqual([expect.stringContaining('now node 3')])
  })
})

describe('what is refused', () => {
  const nested = (depth, uses, rest = {}) => {
    const nodes = (level) =>
      Array.from({ length: uses }, (_, id) => ({ id, type: `level${level}` }))
    const subgraphs = Array.from({ length: depth }, (_, level) => ({
      id: `level${level}`,
      nodes: nodes(level + 1),
      ...rest,
    }))
    return { nodes: nodes(0), definitions: { subgraphs } }
  }
  const circular = { nodes: [] }
  circular.extra = circular

  it.each([
    ['no object', () => 'text', /not a workflow/],
    ['no nodes', () => ({ nodes: 5 }), /not a workflow/],
    ['circular data', () => circular, /nested/],
    ['subgraphs that multiply', () => nested(30, 2), /more than 200000 nodes/],
    ['subgraphs too deep', () => nested(5000, 1), /nested more than 64/],
    [
      'slots that multiply',
      () => nested(1, 600, { nodes: [], inputs: Array(1000).fill({}) }),
      /inputs and outputs/,
    ],
    [
      'a node with too many values',
      () => ({ nodes: [{ id: 1, widgets_values: Array(3000).fill(0) }] }),
      /Node 1/,
    ],
  ])('%s', (_, make, message) => {
    expect(() => repairWorkflow(make())).toThrow(WorkflowError)
    expect(() => repairWorkflow(make())).toThrow(message)
  })
})
