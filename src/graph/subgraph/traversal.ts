import type { LGraph } from '../LGraph'

/** The graph and the subgraphs that it uses at any depth, each once. */
export function graphsInUse(graph: LGraph): LGraph[] {
  const graphs = new Set([graph])
  for (const { nodes } of graphs) {
    for (const node of nodes) if (node.isSubgraphNode()) graphs.add(node.subgraph)
  }
  return [...graphs]
}
