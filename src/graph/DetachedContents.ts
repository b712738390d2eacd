import { LGraph } from './LGraph'

function moveEntries<Key, Value>(from: Map<Key, Value>, to: Map<Key, Value>): void {
  to.clear()
  from.forEach((value, key) => to.set(key, value))
  from.clear()
}

/** Leaves `from` empty, and tells no node of it. */
function moveContents(from: LGraph, to: LGraph): void {
  const { id, _nodes, _nodes_by_id, _groups, config, extra, header } = from
  Object.assign(to, { id, _nodes, _nodes_by_id, _groups, config, extra, header })
  Object.assign(to.state, from.state)
  moveEntries(from._links, to._links)
  moveEntries(from.floatingLinks, to.floatingLinks)
  moveEntries(from.reroutes, to.reroutes)
  moveEntries(from.subgraphs, to.subgraphs)
  Object.assign(from, { _nodes: [], _nodes_by_id: Object.create(null) as object })
  from.clear()
}

/** A workflow's live objects, taken out of the root graph so that they need not be made again. */
export class DetachedContents {
  private readonly holder = new LGraph()

  constructor(private readonly root: LGraph) {
    // Widgets let go of what they hold, such as a camera, as when their node is removed.
    for (const { nodes } of [root, ...root.subgraphs.values()])
      for (const widget of nodes.flatMap((node) => node.widgets ?? [])) widget.onRemove?.()
    for (const node of root.nodes) node.graph = null
    moveContents(root, this.holder)
  }

  /** Takes the place of whatever the root holds. */
  putBack(): void {
    const { root } = this
    root.clear()
    moveContents(this.holder, root)
    for (const node of root.nodes) node.graph = root
    root.changes.emit('replace')
  }

  discard(): void {
    this.holder.clear()
  }
}
