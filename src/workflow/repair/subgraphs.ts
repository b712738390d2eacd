import type { SerializedGraph } from '@/graph'
import { isRecord } from '@/base/exactJson'
import type { SerializedSubgraph } from '@/graph/serialized'
import { SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from '@/graph/subgraph/BoundaryNode'
import { MAX_INSTANCE_SLOTS, MAX_NODES, MAX_SUBGRAPH_DEPTH } from '../limits'
import { fault, say } from '../say'
import { checkSize, keepRecords, shapeGraph, shapeSlots, type Report } from './shapes'

const BOUNDARY_IDS = [SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID].map(String)

/** Inner ids mean nothing at the top level, so these notes name the subgraph and carry no id. */
export const reportWithin =
  ({ name }: { name?: unknown }, report: Report): Report =>
  (message, about) =>
    report(
      say('inSubgraph', { name: String(name), message }),
      about?.weight && { weight: about.weight },
    )

function shapeSubgraph(data: Record<string, unknown>, report: Report): SerializedSubgraph {
  if (typeof data.name !== 'string') data.name = ''
  for (const key of ['inputNode', 'outputNode']) if (!isRecord(data[key])) delete data[key]
  checkSize(data)
  shapeSlots(data, 'inputs')
  shapeSlots(data, 'outputs')
  data.inputs ??= []
  data.outputs ??= []
  return shapeGraph(data, BOUNDARY_IDS, reportWithin(data, report)) as SerializedSubgraph
}

/** Moves every definition to the top level, also those that lie in other definitions. */
export function gatherSubgraphs(root: SerializedGraph, report: Report): SerializedSubgraph[] {
  const found = new Map<unknown, SerializedSubgraph>()
  const holders = [root]
  for (const { definitions } of holders) {
    if (definitions?.subgraphs === undefined) continue
    const hasId = ({ id }: Record<string, unknown>): boolean => typeof id === 'string'
    for (const data of keepRecords(definitions, 'subgraphs', report, hasId)) {
      const subgraph = shapeSubgraph(data, report)
      if (found.has(subgraph.id)) report(say('duplicateSubgraph', { name: subgraph.name }))
      else found.set(subgraph.id, subgraph)
      holders.push(subgraph)
    }
    definitions.subgraphs = []
  }
  const subgraphs = [...found.values()]
  if (subgraphs.length) root.definitions = Object.assign(root.definitions ?? {}, { subgraphs })
  return subgraphs
}

/** Refuses a workflow that would expand without end, or past the limits. */
export function checkExpansion(root: SerializedGraph): void {
  const subgraphs = root.definitions?.subgraphs ?? []
  const byId = new Map(subgraphs.map((subgraph) => [subgraph.id, subgraph]))
  const measured = new Map<SerializedGraph, { nodes: number; depth: number }>()
  const open = new Set<SerializedGraph>()
  let slots = 0
  const tooDeep = (): Error => fault('subgraphsTooDeep', { limit: MAX_SUBGRAPH_DEPTH })

  function measure(graph: SerializedGraph): { nodes: number; depth: number } {
    const known = measured.get(graph)
    if (known) return known
    if (open.has(graph)) throw fault('subgraphInItself', { name: String(graph.name) })
    if (open.size > MAX_SUBGRAPH_DEPTH) throw tooDeep()
    open.add(graph)
    const size = { nodes: graph.nodes.length, depth: 0 }
    for (const { type } of graph.nodes) {
      const subgraph = byId.get(type)
      if (!subgraph) continue
      slots += (subgraph.inputs?.length ?? 0) + (subgraph.outputs?.length ?? 0)
      const inner = measure(subgraph)
      size.nodes += inner.nodes
      size.depth = Math.max(size.depth, inner.depth + 1)
    }
    if (size.depth > MAX_SUBGRAPH_DEPTH) throw tooDeep()
    if (size.nodes > MAX_NODES) throw fault('tooManyNodes', { limit: MAX_NODES })
    open.delete(graph)
    measured.set(graph, size)
    return size
  }
  for (const graph of [root, ...subgraphs]) measure(graph)
  if (slots > MAX_INSTANCE_SLOTS) throw fault('tooManySlots', { limit: MAX_INSTANCE_SLOTS })
}
