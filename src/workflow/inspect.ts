import type { LGraph, LGraphNode } from '@/graph'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { valueDoubts } from '@/graph/widgets/savedValues'
import { PrimitiveNode } from '@/nodes/virtual/PrimitiveNode'
import type { LoadNote } from './LoadNote'
import { nodeName } from './nodeName'
import { say } from './say'

export interface Inspection {
  /** Node types that nobody registered, each once. */
  missingTypes: string[]
  /** Those of them with values whose names nothing tells, and which a prompt would lack. */
  typesWithUnnamedValues: string[]
  notes: LoadNote[]
}

function primitiveDoubts(node: LGraphNode): string[] {
  if (!(node instanceof PrimitiveNode)) return []
  return node.disagreeingTargets.map(({ node: target, name, widget }) =>
    say('primitiveDisagrees', {
      input: name,
      target: nodeName(target),
      value: String(JSON.stringify(widget?.value)).slice(0, 60),
    }),
  )
}

/** What the user should know about a graph that has just been configured, at any depth. */
export function inspectGraph(root: LGraph): Inspection {
  const missingTypes = new Set<string>()
  const unnamed = new Set<string>()
  const notes: LoadNote[] = []
  // A subgraph is inspected once, under the path of its first use.
  const prefixes = new Map([[root, '']])
  for (const [graph, prefix] of prefixes) {
    for (const node of graph.nodes) {
      const nodeId = prefix ? prefix + node.id : node.id
      if (node instanceof PlaceholderNode) {
        missingTypes.add(node.type)
        if (node.hasUnnamedValues) unnamed.add(node.type)
      }
      if (node.isSubgraphNode() && !prefixes.has(node.subgraph)) {
        prefixes.set(node.subgraph, `${nodeId}:`)
      }
      for (const message of [...valueDoubts(node), ...primitiveDoubts(node)]) {
        const about = say('aboutNode', { node: nodeName(node, nodeId), message })
        notes.push({ message: about, nodeId, weight: 'doubt' })
      }
    }
  }
  return { missingTypes: [...missingTypes], typesWithUnnamedValues: [...unnamed], notes }
}
