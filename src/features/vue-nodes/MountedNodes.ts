import { shallowRef, type ShallowRef } from 'vue'
import { coversAbove } from '@/canvas/covers'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { NodeRenderer } from '@/canvas/NodeRenderer'
import type { LGraphNode, Rect, Widget } from '@/graph'
import { keyOf } from '@/ui/keyOf'
import { nodeView, type NodeView } from './nodeView'

/** Below this zoom a node's text is too small to read, and the canvas paints all of it. */
const MIN_SCALE = 0.5
const RING_WIDTH = 2

/** A ref of its own, so that a change to one node re-renders no other, nor the list. */
export interface Mount {
  key: number
  view: ShallowRef<NodeView>
}

/** Keeps a view of each readable node on screen, read again whenever the canvas paints the node. */
export class MountedNodes implements NodeRenderer {
  /** In a steady order: moving an element would take its focus. Clip paths do the stacking. */
  readonly list = shallowRef<Mount[]>([])
  private readonly mounts = new Map<LGraphNode, Mount>()
  private readonly touched = new Set<LGraphNode>()

  constructor(private readonly canvas: LGraphCanvas) {}

  shows(node: LGraphNode): boolean {
    const { ds, canvas, pixelRatio, graph } = this.canvas
    // An extension that exports a picture resizes the canvas, and needs everything painted.
    const isOnScreen = Math.abs(canvas.width - ds.size[0] * pixelRatio) < 2
    return ds.scale >= MIN_SCALE && node.graph === graph && isOnScreen
  }

  touch(node: LGraphNode): void {
    this.touched.add(node)
  }

  focusField(widget: Widget): boolean {
    const selector = `[data-field="${keyOf(widget)}"] input:not([type=range])`
    const input = document.querySelector<HTMLInputElement>(selector)
    input?.focus({ preventScroll: true })
    input?.select()
    return input !== null
  }

  /** Call when the view, the layout or a node has changed. */
  update(): void {
    const { canvas, mounts, touched } = this
    const nodes = canvas.visible_nodes.filter((node) => this.shows(node))
    const above = coversAbove(nodes, (node) => (canvas.selection.has(node) ? RING_WIDTH : 0))
    const countBefore = mounts.size
    nodes.forEach((node, index) => {
      if (touched.has(node) || !mounts.has(node)) this.read(node, above(index))
    })
    touched.clear()

    if (mounts.size === countBefore && mounts.size === nodes.length) return
    const staying = new Set(nodes)
    for (const node of mounts.keys()) if (!staying.has(node)) mounts.delete(node)
    this.list.value = [...mounts.values()]
  }

  /** Reading a widget runs extensions' code. If that throws, only its own node suffers. */
  private read(node: LGraphNode, covers: Rect[]): void {
    const mount = this.mounts.get(node)
    try {
      const view = nodeView(this.canvas, node, covers, mount?.view.value)
      if (mount) mount.view.value = view
      else this.mounts.set(node, { key: keyOf(node), view: shallowRef(view) })
    } catch (error) {
      reportError(error)
    }
  }
}
