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

/** What a form control needs to show and edit a widget. The canvas's own presses use it too. */
export interface Field {
  control: 'number' | 'slider' | 'combo' | 'toggle' | 'button' | 'text' | 'textarea' | 'colour'
  /** The value as it is shown. */
  text(widget: Widget): string
  /** Takes typed text. Returns a message to refuse it. */
  enter?(site: WidgetSite, text: string, event?: GraphPointerEvent): string | void
  /** Goes to the next value, or with -1 to the one before. */
  step?(site: WidgetSite, direction: number, event?: GraphPointerEvent): void
  /** What a click does, where nothing is typed. */
  activate?(site: WidgetSite, event: GraphPointerEvent): void
}

/** Pictures as elements can show them. Boxes are in node coordinates. */
export interface Stills {
  pictures: { url: string; box: Rect }[]
  caption: string
}

/** How widgets of one `type` look on the canvas and answer to the pointer. */
export interface WidgetKind {
  /** In node coordinates, and within `site.box`. */
  paint(context: CanvasRenderingContext2D, site: WidgetSite): void
  /** Paints at any zoom, where other widgets are left out. */
  paintsWhenSmall?: boolean
  /** An element to lie over the widget's box, brought up to date. Called in each frame that shows it. */
  element?(site: WidgetSite): HTMLElement
  /** With this, Vue nodes and the properties panel show a form control in place of the paint. */
  field?: Field
  /** With a result, Vue nodes show those pictures in place of the paint. */
  stills?(site: WidgetSite): Stills | undefined
  /** The widget shows what its node made, so the node needs no pictures besides. */
  showsResults?: boolean
  /** Without a result, the press goes to the node. */
  press?(site: WidgetSite, event: GraphPointerEvent): Press | undefined
  cursor?: string
}

/** Under this key a widget may bring a kind of its own, whatever its type. */
export const OWN_KIND = Symbol('kind')

/** By widget type. Features add their own. */
export const widgetKinds = new Map<string, WidgetKind>()
