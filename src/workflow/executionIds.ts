import type { LGraph, LGraphNode, NodeId } from '@/graph'

/** The subgraph nodes that lead to a node, outermost first, and then the node. Empty if it is gone. */
export function nodesOnPath(graph: LGraph, executionId: NodeId): LGraphNode[] {
  const id = String(executionId)
  // A workflow made from a prompt has nodes whose own ids hold colons.
  const node = graph.getNodeById(id)
  if (node) return [node]
  for (let colon = id.indexOf(':'); colon >= 0; colon = id.indexOf(':', colon + 1)) {
    const host = graph.getNodeById(id.slice(0, colon))
    const rest = host?.isSubgraphNode() ? nodesOnPath(host.subgraph, id.slice(colon + 1)) : []
    if (host && rest.length) return [host, ...rest]
  }
  return []
}
