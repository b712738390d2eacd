import { contained } from '@/base/containment'
import { Emitter } from '@/base/Emitter'
import type { LGraphNode } from '@/graph'
import type { DeviceView } from './Repainter'

/**
 * - `view`: it was moved, zoomed or resized, or has come to rest.
 * - `layout`: other nodes are in view, or their order, places or sizes differ.
 * - `content`: values or looks may differ. Extensions change those without saying which.
 */
export type ViewChange = 'view' | 'layout' | 'content'

export interface ViewState {
  view: DeviceView
  isViewMoving: boolean
  visible_nodes: readonly LGraphNode[]
}

const VIEW_KEYS = ['x', 'y', 'scale', 'width', 'height'] as const

/**
 * Tells of changes to what a canvas shows, at most once a frame. It compares with the last frame,
 * and so also finds a view or a node that an extension has moved by writing its fields.
 */
export class ViewEvents {
  /**
   * Ahead of layout, with the nodes in view that are new there or may have changed. Only here may
   * a listener change a node, as by giving it a preview.
   */
  readonly nodesOutdated = new Emitter<[readonly LGraphNode[]]>()

  private readonly changed = new Emitter<[ReadonlySet<ViewChange>]>()
  private view?: DeviceView
  private wasMoving = false
  private nodes: readonly LGraphNode[] = []
  private readonly boxes: number[] = []
  private isReported = true
  private mayDiffer = true

  /** Its listeners are called once for a frame that has any of these changes, after layout. */
  of(...kinds: ViewChange[]): { on(listener: () => void): () => void } {
    return {
      on: (listener) =>
        this.changed.on((found) => kinds.some((kind) => found.has(kind)) && listener()),
    }
  }

  /** Something has said that it looks different. */
  report(): void {
    this.isReported = true
  }

  /** In the middle of a pan or zoom, only the nodes that it brings in are looked at. */
  beginFrame({ view, visible_nodes: nodes }: ViewState): void {
    this.mayDiffer = this.isReported || !this.wasMoving || !this.hasMoved(view)
    const outdated = this.mayDiffer ? nodes : this.newAmong(nodes)
    if (outdated.length) contained('preview', () => this.nodesOutdated.emit(outdated))
    this.mayDiffer ||= this.isReported
    this.isReported = false
  }

  endFrame({ view, isViewMoving, visible_nodes: nodes }: ViewState): void {
    const found = new Set<ViewChange>()
    if (this.hasMoved(view) || isViewMoving !== this.wasMoving) found.add('view')
    if (this.takeLayout(nodes)) found.add('layout')
    if (this.mayDiffer) found.add('content')
    this.view = view
    this.wasMoving = isViewMoving
    this.changed.emit(found)
  }

  private newAmong(nodes: readonly LGraphNode[]): LGraphNode[] {
    if (nodes.every((node, index) => node === this.nodes[index])) return []
    const known = new Set(this.nodes)
    return nodes.filter((node) => !known.has(node))
  }

  private hasMoved(view: DeviceView): boolean {
    return VIEW_KEYS.some((key) => view[key] !== this.view?.[key])
  }

  /** Says whether it differs from the last. */
  private takeLayout(nodes: readonly LGraphNode[]): boolean {
    const { boxes, nodes: before } = this
    let differs = nodes.length !== before.length
    let at = 0
    const take = (number: number): void => {
      differs ||= boxes[at] !== number
      boxes[at++] = number
    }
    nodes.forEach((node, index) => {
      differs ||= node !== before[index]
      take(node.pos[0])
      take(node.pos[1])
      take(node.size[0])
      take(node.size[1])
      take(node.flags.collapsed ? 1 : 0)
    })
    this.nodes = nodes
    return differs
  }
}
