import type { GraphItem, LGraphGroup, LGraphNode, Point, Slot } from '@/graph'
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

/** What the canvas asks of the interface round it. Features fill these in at start-up. */
export interface CanvasHost {
  /**
   * After a double click on the background, or with `end` after a new link is let go over it.
   * Without `event`, the keyboard asked, and the node finds a place of its own.
   */
  addNode?(event?: GraphPointerEvent, end?: LinkEnd): void
  /** Opens a menu of the nodes that could go at the other end of a link. */
  suggestNodes?(event: GraphPointerEvent, end: LinkEnd): void
  /** Has the first say on a press on a widget. */
  pressWidget?(site: WidgetSite, event: GraphPointerEvent): Press | undefined
  /** For an item with a `callPoint`: the item to show in its place. */
  throughCallPoint?(item: MenuItem): MenuItem
  showMenu?(hit: Hit, event: GraphPointerEvent): void
  /** What the editor offers on a thing, before extensions have had their say. */
  menuItems?(hit: Hit): MenuValue[]
  /** After a double click, which settings may switch off, or with `isAskedFor` in any case. */
  rename?(item: LGraphNode | LGraphGroup, isAskedFor?: boolean): void
  /** Adds copies of the items in the same places, and returns them. */
  duplicate?(items: GraphItem[]): GraphItem[]
  /** Returns the text that it has kept for `paste`. */
  copy?(items: GraphItem[]): string | undefined
  paste?(place: PastePlace): void
  /** Takes back the edits of a gesture that was cancelled. */
  rollBack?(): void
  /** After a press is over, or a menu or editor has acted: extensions may have changed anything. */
  settle?(): void
}
