import { EditError, say } from '../editing/EditError'
import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import type { Subgraph } from './Subgraph'
import type { SubgraphNode } from './SubgraphNode'

/** Subgraphs inside one another. */
export const MAX_SUBGRAPH_DEPTH = 64

export const isSubgraph = (graph: LGraph): graph is Subgraph => !graph.isRootGraph

export const instancesOf = (graph: LGraph): SubgraphNode[] =>
  isSubgraph(graph) ? [...graph.instances] : []

/** The graph and the subgraphs that it uses at any depth, each once. */
export function graphsInUse(graph: LGraph): LGraph[] {
  const graphs = new Set([graph])
  for (const { nodes } of graphs) {
    for (const node of nodes) if (node.isSubgraphNode()) graphs.add(node.subgraph)
  }
  return [...graphs]
}

/** The graph and those that use it at any depth, each before the graphs that it lies in. */
export function graphsAround(graph: LGraph): LGraph[] {
  const outermostFirst = new Set<LGraph>()
  function visit(inner: LGraph): void {
    if (outermostFirst.has(inner)) return
    for (const { graph: outer } of instancesOf(inner)) if (outer) visit(outer)
    outermostFirst.add(inner)
  }
  visit(graph)
  return [...outermostFirst].reverse()
}

function longestChain(start: LGraph[], next: (graph: LGraph) => LGraph[]): number {
  let length = 0
  for (let level = start; level.length; level = [...new Set(level.flatMap(next))]) length++
  return length
}

/** Refuses to have the nodes in `graph`, within `added` more subgraphs, if no file could hold that. */
export function checkNesting(graph: LGraph, nodes: readonly LGraphNode[], added = 0): void {
  const subgraphsOf = (among: readonly LGraphNode[]): LGraph[] =>
    among.flatMap((node) => (node.isSubgraphNode() ? node.subgraph : []))
  const outwards = longestChain([graph], (inner) => instancesOf(inner).map((node) => node.graph!))
  const inwards = longestChain(subgraphsOf(nodes), (outer) => subgraphsOf(outer.nodes))
  if (outwards - 1 + added + inwards > MAX_SUBGRAPH_DEPTH)
    throw new EditError(say('tooDeep', { limit: MAX_SUBGRAPH_DEPTH }))
}
