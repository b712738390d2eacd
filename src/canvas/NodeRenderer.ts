import type { LGraphNode, Widget } from '@/graph'

/**
 * Shows the contents of nodes as elements over the canvas. The canvas goes on painting each node's
 * plate, its rings, and whatever extensions and features paint on it, and takes every press.
 */
export interface NodeRenderer {
  /** Whether, in this frame, the node's title, slots, fields and footer are elements. */
  shows(node: LGraphNode): boolean
  /** The canvas is painting the node, so anything about it may have changed. */
  touch(node: LGraphNode): void
  /** Puts the caret in the widget's field, if it has one. */
  focusField(widget: Widget): boolean
}
