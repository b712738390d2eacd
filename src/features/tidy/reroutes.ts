import { Reroute, type LGraph, type LGraphNode } from '@/graph'
import { rerouteChain } from '@/graph/Reroute'

const SPACING = 2 * Reroute.RADIUS

/** Lines up the reroute points of links whose ends have moved, just after the output. */
export function gatherReroutes(graph: LGraph, hasMoved: (node: LGraphNode) => boolean): void {
  const placed = new Set<Reroute>()
  const branches = new Map<string, number>()
  for (const link of graph._links.values()) {
    const [source, target] = [graph.getNodeById(link.origin_id), graph.getNodeById(link.target_id)]
    if (link.parentId == null || !source || !target || ![source, target].some(hasMoved)) continue
    const [x, y] = source.getOutputPos(link.origin_slot)
    rerouteChain(graph, link.parentId).forEach((point, depth) => {
      if (placed.has(point)) return
      const fork = `${source.id} ${link.origin_slot} ${depth}`
      const branch = branches.get(fork) ?? 0
      branches.set(fork, branch + 1)
      placed.add(point)
      point.pos = [x + SPACING * (depth + 1.5), y + SPACING * branch]
    })
  }
}
