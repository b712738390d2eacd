import type { LGraph } from '@/graph'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { valueDoubts } from '@/graph/widgets/savedValues'
import type { LoadNote } from './LoadNote'
import { nodeName } from './nodeName'
import { say } from './say'

export interface Inspection {
  /** Node types that nobody registered, each once. */
  missingTypes: string[]
  notes: LoadNote[]
}

/** What the user should know about a graph that has just been configured, at any depth. */
export function inspectGraph(root: LGraph): Inspection {
  const missingTypes = new Set<string>()
  const notes: LoadNote[] = []
  // A subgraph is inspected once, under the path of its first use.
  const prefixes = new Map([[root, '']])
  for (const [graph, prefix] of prefixes) {
    for (const node of graph.nodes) {
      const nodeId = prefix ? prefix + node.id : node.id
      if (node instanceof PlaceholderNode) missingTypes.add(node.type)
      if (node.isSubgraphNode() && !prefixes.has(node.subgraph)) {
        prefixes.set(node.subgraph, `${nodeId}:`)
      }
      for (const message of valueDoubts(node)) {
        notes.push({ message: say('aboutNode', { node: nodeName(node, nodeId), message }), nodeId })
      }
    }
  }
  return { missingTypes: [...missingTypes], notes }
}
