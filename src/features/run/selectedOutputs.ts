import { LiteGraph, type LGraph, type LGraphNode } from '@/graph'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { nodeDefOf } from '@/nodes'
import type { ExecutionId } from '@/workflow'

const isOn = ({ mode }: LGraphNode): boolean => mode === LiteGraph.ALWAYS
const isOutput = (node: LGraphNode): boolean => isOn(node) && Boolean(nodeDefOf(node)?.output_node)

export function holdsOutput(node: LGraphNode): boolean {
  if (!node.isSubgraphNode()) return isOutput(node)
  return isOn(node) && graphsInUse(node.subgraph).some(({ nodes }) => nodes.some(isOutput))
}

/** The output nodes among these and inside them, in every copy of the subgraph that they are in. */
export function outputIdsOf(root: LGraph, selected: readonly LGraphNode[]): ExecutionId[] {
  const chosen = new Set(selected)
  const idsIn = (graph: LGraph, prefix: string, isInsideChosen: boolean): ExecutionId[] =>
    graph.nodes.filter(isOn).flatMap((node) => {
      const isChosen = isInsideChosen || chosen.has(node)
      if (node.isSubgraphNode()) return idsIn(node.subgraph, `${prefix}${node.id}:`, isChosen)
      return isChosen && isOutput(node) ? `${prefix}${node.id}` : []
    })
  return idsIn(root, '', false)
}
