import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'

/** Frees the node's id without touching its links, so that no neighbour hears of a change. */
function giveUpId(graph: LGraph, node: LGraphNode): void {
  const { id } = node
  node.id = `${id}-swapped`
  delete graph._nodes_by_id[id]
  graph._nodes_by_id[node.id] = node
  for (const link of graph._links.values()) {
    if (String(link.origin_id) === String(id)) link.origin_id = node.id
    if (String(link.target_id) === String(id)) link.target_id = node.id
  }
}

function carryLook(from: LGraphNode, to: LGraphNode): void {
  const { mode, color, bgcolor, shape } = from
  Object.assign(to, { mode, color, bgcolor, shape, flags: { ...from.flags }, pos: [...from.pos] })
  if (from.title !== from.defaultTitle && !from.has_errors) to.title = from.title
}

/**
 * Puts `fresh`, which is in no graph yet, in the place of `old`. It takes over the id, by which
 * subgraphs and file name patterns refer to a node. `carry` moves values and links while both
 * nodes are in the graph.
 */
export function replaceNode<Result>(
  graph: LGraph,
  old: LGraphNode,
  fresh: LGraphNode,
  carry: () => Result,
): Result {
  fresh.id = old.id
  giveUpId(graph, old)
  carryLook(old, fresh)
  graph.add(fresh)
  const result = carry()
  graph.remove(old)
  old.id = fresh.id

  const [width, height] = fresh.computeSize()
  const isRoomy = fresh.widgets?.some((widget) => widget.computeLayoutSize)
  fresh.setSize([
    Math.max(old.size[0], width),
    isRoomy ? Math.max(old.size[1], height) : fresh.size[1],
  ])
  return result
}
