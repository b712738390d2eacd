import fc from 'fast-check'
import { beforeEach, expect, it } from 'vitest'
import { LGraph, LGraphGroup } from '@/graph'
import { addReroute } from '@/graph/edits'
import { EditError } from '@/graph/editing/EditError'
import { makeUnique } from '@/graph/editing/makeUnique'
import { choosePreviews } from '@/graph/editing/previews'
import {
  canPromote,
  demoteWidget,
  mainPromotions,
  orderWidgets,
  promoteWidget,
} from '@/graph/editing/promoting'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { History } from '@/graph/history/History'
import { registerTestNodes } from '@/nodes/testing/definitions'
import { computation } from '../testing/computation'
import { applyEdit, edits, graphAfter, startingGraph } from '../testing/randomGraphs'
import { open, saved } from '../testing/workflows'
import { copyOf, pasteCopy } from './copying'
import { readCopy } from './readCopy'
import { unpack } from './unpack'

beforeEach(registerTestNodes)

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40)
const pick = (list, number) => list[number % list.length]
const itemsOf = (graph) => [...graph.allNodes, ...graph.groups, ...graph.reroutes.values()]
const some = (graph, bits) => itemsOf(graph).filter((_, index) => (bits >> (index % 30)) & 1)
const viaClipboard = (copy) => readCopy(parseJson(stringifyJson(copy)))

function withInstance(act) {
  return (graph, a, b) => {
    const node = pick(
      graph.nodes.filter((each) => each.isSubgraphNode()),
      a,
    )
    if (node) act(node, a, b)
  }
}

/** Each takes a graph and two numbers that make its choices. These must change nothing that runs. */
const NEUTRAL = {
  pack: (graph, a) => graph.convertToSubgraph(some(graph, a)),
  packMost: (graph, a, b) => graph.convertToSubgraph(some(graph, a | b)),
  unpack: withInstance(unpack),
  makeUnique: withInstance(makeUnique),
  promote: withInstance(({ subgraph }, a, b) => {
    const node = pick(subgraph.nodes, b)
    const widget = pick(node?.widgets ?? [], b >> 8)
    if (widget && canPromote(node, widget)) promoteWidget(subgraph, node, widget)
  }),
  reorder: withInstance((node) => orderWidgets(node, mainPromotions(node).reverse())),
  previews: withInstance((node, a, b) => choosePreviews(node, node.subgraph.nodes.slice(b % 3))),
  reroute(graph, a, b) {
    const link = pick([...graph.links.values()], a)
    if (link) addReroute(graph, link, [a % 500, b % 500])
  },
  group: (graph, a) => graph.add(new LGraphGroup().configure({ bounding: [a % 40, 0, 300, 300] })),
}

const OTHER = {
  paste(graph, a, b) {
    const target = pick([graph, graph.rootGraph, ...graph.subgraphs.values()], b)
    const chosen = some(graph, a & b & (a >> 3))
    pasteCopy(target, viaClipboard(copyOf(graph, chosen)).copy, { connectInputs: b % 2 })
  },
  demote: withInstance((node, a, b) => {
    const promoted = pick(mainPromotions(node), b)
    if (promoted) demoteWidget(node, promoted)
  }),
  remove: withInstance((node) => node.graph.transact(() => node.graph.remove(node))),
}

/** Returns the edit's name. One that is refused must leave everything as it was. */
function apply(kinds, root, [where, what, , a, b]) {
  const graph = pick([root, root, ...root.subgraphs.values()], where)
  const [name, before] = [pick(Object.keys(kinds), what >> 4), saved(root)]
  try {
    kinds[name](graph, a, b)
  } catch (error) {
    if (!(error instanceof EditError)) throw error
    expect(saved(root)).toEqual(before)
  }
  return name
}

const fewEdits = edits.map((steps) => steps.slice(0, 14))

it('computes the same after packing, unpacking, promoting and making unique', async () => {
  const property = fc.asyncProperty(edits, fewEdits, async (building, steps) => {
    const root = graphAfter(building)
    const expected = await computation(root)
    for (const step of steps) {
      const name = apply(NEUTRAL, root, step)
      expect(await computation(root), name).toEqual(expected)
    }
    const { graph: reopened, notes } = open(saved(root))
    expect(notes.filter((note) => /link/i.test(note))).toEqual([])
    expect(await computation(reopened)).toEqual(expected)
  })
  await fc.assert(property, { seed: 11, numRuns: RUNS, endOnFailure: true })
})

it('computes the same in a copy, in another workflow or beside the original', async () => {
  const property = fc.asyncProperty(edits, async (steps) => {
    const root = graphAfter(steps)
    const expected = await computation(root)
    const { copy, notes } = viaClipboard(copyOf(root, itemsOf(root)))
    expect(notes).toEqual([])

    const other = new LGraph()
    pasteCopy(other, copy)
    expect(await computation(other)).toEqual(expected)

    const definitions = new Set(root.subgraphs.keys())
    pasteCopy(root, copy)
    expect(await computation(root)).toEqual([...expected, ...expected].sort())
    expect([...root.subgraphs.keys()].filter((id) => !definitions.has(id))).toEqual([])
  })
  await fc.assert(property, { seed: 12, numRuns: RUNS, endOnFailure: true })
})

it('undoes any run of edits to the original and redoes it, one step for each', () => {
  const property = fc.property(edits, (steps) => {
    const root = startingGraph()
    const history = new History(root)
    const states = [{ file: saved(root), name: 'start' }]
    for (const step of steps.slice(0, 45)) {
      const version = history.version
      const name = step[1] % 3 ? 'ordinary' : apply({ ...NEUTRAL, ...OTHER }, root, step)
      if (name === 'ordinary') applyEdit(root, step)
      history.commit()
      if (history.version !== version) states.push({ file: saved(root), name })
    }
    for (let at = states.length - 2; at >= 0; at--) {
      history.undo()
      expect(saved(root), `undo ${states[at + 1].name}`).toEqual(states[at].file)
    }
    expect(history.canUndo).toBe(false)
    for (const { file, name } of states.slice(1)) {
      history.redo()
      expect(saved(root), `redo ${name}`).toEqual(file)
    }
    expect(history.canRedo).toBe(false)
  })
  fc.assert(property, { seed: 13, numRuns: RUNS / 2, endOnFailure: true })
})
