import type { LGraph } from '@/graph'
import { nodeDefOf } from '@/nodes'
import type { RunningNode } from './runningNodes'

/**
 * A pack's node that takes links and gives nothing, and that the server would never run, is there
 * for its script to link to free inputs at queue time. Only a run could tell to which, so every
 * free input of such a type in the same graph is given the benefit of the doubt.
 */
export function broadcastTypes(all: readonly RunningNode[]): Map<LGraph | null, Set<string>> {
  const types = new Map<LGraph | null, Set<string>>()
  for (const { node, feeds } of all) {
    const def = nodeDefOf(node)
    if (!def || def.output_node || node.outputs.length) continue
    const inGraph = types.get(node.graph) ?? new Set<string>()
    for (const { source } of feeds.values())
      if ('slot' in source) inGraph.add(String(source.node.outputs[source.slot]?.type))
    types.set(node.graph, inGraph)
  }
  return types
}
