import type { LGraph } from './LGraph'
import type { LGraphNode } from './LGraphNode'
import type { NodeId } from './serialized'

/** Names a node in a way that outlasts the object, which a tab switch or an undo may replace. */
export interface NodeAddress {
  /** The id of the workflow, or of one of its subgraphs. */
  graphId: string
  nodeId: NodeId
  /** Undo gives ids back, so another node may come to have this one's. */
  type: string
}

export const addressOf = ({ graph, id, type }: LGraphNode): NodeAddress => ({
  graphId: graph?.id ?? '',
  nodeId: id,
  type,
})

export const graphWithId = (root: LGraph, id: string): LGraph | undefined =>
  root.id === id ? root : root.subgraphs.get(id)

export function nodeAt(
  root: LGraph,
  { graphId, nodeId, type }: NodeAddress,
): LGraphNode | undefined {
  const node = graphWithId(root, graphId)?.getNodeById(nodeId)
  return node?.type === type ? node : undefined
}
