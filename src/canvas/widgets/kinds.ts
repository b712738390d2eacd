import type { LGraphNode, Rect, Widget } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import type { Press } from '../gestures/Gesture'
import type { LGraphCanvas } from '../LGraphCanvas'

/** A widget and where it is. */
export interface WidgetSite {
  canvas: LGraphCanvas
  node: LGraphNode
  widget: Widget
  /** In node coordinates. */
  box: Rect
}

/** How widgets of one `type` look on the canvas and answer to the pointer. */
export interface WidgetKind {
  /** In node coordinates, and within `site.box`. */
  paint(context: CanvasRenderingContext2D, site: WidgetSite): void
  /** Paints at any zoom, where other widgets are left out. */
  paintsWhenSmall?: boolean
  /** An element to lie over the widget's box, brought up to date. Called in each frame that shows it. */
  element?(site: WidgetSite): HTMLElement
  /** Without a result, the press goes to the node. */
  press?(site: WidgetSite, event: GraphPointerEvent): Press | undefined
  cursor?: string
}

/** By widget type. Features add their own. */
export const widgetKinds = new Map<string, WidgetKind>()
