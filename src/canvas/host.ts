import type { GraphItem, LGraphGroup, LGraphNode, Point, Slot, Widget } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import type { Press } from './gestures/Gesture'
import type { Hit } from './hitTest'
import type { MenuItem, MenuValue } from './menu/ContextMenu'
import type { WidgetSite } from './widgets/kinds'

/** The end of a new link that is already in place. */
export interface LinkEnd {
  node: LGraphNode
  isInput: boolean
  index: number
  slot: Slot
  /** For a link drawn from a reroute point: that point. */
  afterRerouteId?: number
}

export interface PastePlace {
  /** The top left corner of what is pasted. By default, the pointer. */
  position?: Point
  /** Links the new nodes to whatever fed the originals. */
  connectInputs?: boolean
}

/** What the canvas asks of the interface round it. */
export interface CanvasHost {
  /**
   * After a double click on the background, or with `end` after a new link is let go over it.
   * Without `event`, the keyboard asked, and the node finds a place of its own.
   */
  addNode(event?: GraphPointerEvent, end?: LinkEnd): void
  /** Opens a menu of the nodes that could go at the other end of a link. */
  suggestNodes(event: GraphPointerEvent, end: LinkEnd): void
  /** Has the first say on a press on a widget. */
  pressWidget(site: WidgetSite, event: GraphPointerEvent): Press | undefined
  /** For an item with a `callPoint`: the item to show in its place. */
  throughCallPoint(item: MenuItem): MenuItem
  showMenu(hit: Hit, event: GraphPointerEvent): void
  /** What the editor offers on a thing, before extensions have had their say. */
  menuItems(hit: Hit): MenuValue[]
  /** After a double click, which settings may switch off, or with `isAskedFor` in any case. */
  rename(item: LGraphNode | LGraphGroup, isAskedFor?: boolean): void
  /** Adds copies of the items in the same places, and returns them. */
  duplicate(items: GraphItem[]): GraphItem[]
  /** Returns the text that it has kept for `paste`. */
  copy(items: GraphItem[]): string | undefined
  paste(place: PastePlace): void
  /** The address of a small picture for an option of a combo. */
  thumbnailOf(widget: Widget, value: string): string | undefined
  /** Is given each draw callback of an extension, and must call `paint`. */
  watchPaint(callback: object, context: CanvasRenderingContext2D, paint: () => void): void
  /** Takes back the edits of a gesture that was cancelled. */
  rollBack(): void
  /** After a press is over, or a menu or editor has acted: extensions may have changed anything. */
  settle(): void
}

/** For a canvas that an extension makes for itself, which has no interface round it. */
export const BARE_HOST: CanvasHost = {
  addNode() {},
  suggestNodes() {},
  pressWidget: () => undefined,
  throughCallPoint: (item) => item,
  showMenu() {},
  menuItems: () => [],
  rename() {},
  duplicate: () => [],
  copy: () => undefined,
  paste() {},
  thumbnailOf: () => undefined,
  watchPaint: (_callback, _context, paint) => paint(),
  rollBack() {},
  settle() {},
}
