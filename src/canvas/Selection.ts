import { contained } from '@/base/containment'
import { LGraphGroup, LGraphNode, type GraphItem, type LGraph } from '@/graph'
import { nodesAmong } from '@/graph/edits'
import { Emitter } from '@/base/Emitter'

function isInGraph(item: GraphItem, graph: LGraph): boolean {
  if (item instanceof LGraphNode) return graph.getNodeById(item.id) === item
  if (item instanceof LGraphGroup) return graph._groups.includes(item)
  return graph.reroutes.get(item.id) === item
}

/** What is selected. It belongs to the view, so it is never saved or undone. */
export class Selection {
  readonly items = new Set<GraphItem>()
  /** With the items that joined or left. */
  readonly changed = new Emitter<[GraphItem[]]>()

  get nodes(): LGraphNode[] {
    return nodesAmong(this.items)
  }

  has(item: GraphItem): boolean {
    return this.items.has(item)
  }

  set(items: Iterable<GraphItem>): void {
    const wanted = new Set(items)
    const leaving = [...this.items].filter((item) => !wanted.has(item))
    const joining = [...wanted].filter((item) => !this.items.has(item))
    if (leaving.length + joining.length === 0) return
    for (const item of leaving) this.items.delete(item)
    for (const item of joining) this.items.add(item)
    for (const node of nodesAmong(leaving)) contained('onDeselected', () => node.onDeselected?.())
    for (const node of nodesAmong(joining)) contained('onSelected', () => node.onSelected?.())
    this.changed.emit([...leaving, ...joining])
  }

  add(items: Iterable<GraphItem>): void {
    this.set([...this.items, ...items])
  }

  toggle(item: GraphItem): void {
    if (this.has(item)) this.set([...this.items].filter((other) => other !== item))
    else this.add([item])
  }

  /** Lets go of whatever has left the graph. */
  prune(graph: LGraph): void {
    this.set([...this.items].filter((item) => isInGraph(item, graph)))
  }
}
