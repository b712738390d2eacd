/** Where a node's parts are, by LiteGraph's classic metrics. `pos` is the corner of the body. */
import { contained } from '@/base/containment'
import { TitleMode } from '../constants'
import type { Point, Rect, Size } from '@/base/geometry'
import type { LGraphNode } from '../LGraphNode'
import { LiteGraph } from '../LiteGraph'
import { slotLabel, type InputSlot, type Slot } from '../slots'
import { isFoldable, isFolded } from '../widgets/advanced'
import type { Widget } from '../widgets/Widget'
import { textWidth } from './textWidth'

export const WIDGET_GAP = 4
/** The space between a widget and the sides of its node. */
export const WIDGET_MARGIN = 15
const WIDGETS_TOP_MARGIN = 6
const WIDGETS_BOTTOM_MARGIN = 2
const BOTTOM_MARGIN = 6
export const FOOTER_HEIGHT = 18
export const ACTION_ICON_SIZE = 20
/** The footer lies over the gap below the last widget, so that it adds little to a tight node. */
const FOOTER_MARGIN = FOOTER_HEIGHT - WIDGET_GAP

export function titleHeight(node: LGraphNode): number {
  const hidden = node.statics.title_mode === TitleMode.None && !node.flags.collapsed
  return hidden ? 0 : LiteGraph.NODE_TITLE_HEIGHT
}

function collapsedWidth(node: LGraphNode): number {
  const wanted =
    textWidth(node.getTitle(), LiteGraph.NODE_TEXT_SIZE) +
    1.7 * LiteGraph.NODE_TITLE_HEIGHT +
    (node.isSubgraphNode() ? ACTION_ICON_SIZE : 0)
  node._collapsed_width = Math.max(Math.min(wanted, node.size[0]), LiteGraph.NODE_COLLAPSED_WIDTH)
  return node._collapsed_width
}

/** The node's box with its title, written to `out`. */
export function boundsOf(node: LGraphNode, out: Rect): Rect {
  const { pos, size, flags } = node
  const title = titleHeight(node)
  out[0] = pos[0]
  out[1] = pos[1] - title
  out[2] = flags.collapsed ? collapsedWidth(node) : size[0]
  out[3] = flags.collapsed ? title : size[1] + title
  return out
}

/** Whether the widget is meant for the user. It may still be folded away. */
export function isWidgetShown(widget: Widget): boolean {
  const { hidden, type } = widget
  return !hidden && type !== 'hidden' && !String(type).startsWith('converted-widget')
}

export function hasRow(node: LGraphNode, widget: Widget): boolean {
  return isWidgetShown(widget) && !isFolded(node, widget)
}

export function shownWidgets(node: LGraphNode): Widget[] {
  return node.widgets?.filter((widget) => hasRow(node, widget)) ?? []
}

export function foldableWidgets(node: LGraphNode): Widget[] {
  return node.widgets?.filter((widget) => isFoldable(node, widget) && isWidgetShown(widget)) ?? []
}

/** Whether the node ends in a row of buttons. */
export function hasFooter(node: LGraphNode): boolean {
  return !node.flags.collapsed && (node.isSubgraphNode() || foldableWidgets(node).length > 0)
}

/** The widget that an input feeds. Such an input sits beside its widget and has no row. */
export function widgetOfInput(node: LGraphNode, input: InputSlot): Widget | undefined {
  const name = input.widget?.name
  return name === undefined ? undefined : node.widgets?.find((widget) => widget.name === name)
}

export function inputOfWidget(node: LGraphNode, widget: Widget): InputSlot | undefined {
  return node.inputs.find((input) => input.widget?.name === widget.name)
}

const inputRows = (node: LGraphNode): InputSlot[] =>
  node.inputs.filter((input) => !input.pos && !widgetOfInput(node, input))

function slotsHeight(node: LGraphNode, minimumRows: number): number {
  const rows = Math.max(inputRows(node).length, node.outputs.length, minimumRows)
  return (node.statics.slot_start_y ?? 0) + rows * LiteGraph.NODE_SLOT_HEIGHT
}

function heightRange(node: LGraphNode, widget: Widget): [least: number, most: number] {
  if (!widget.computeSize && widget.computeLayoutSize) {
    const { minHeight, maxHeight = Infinity } = widget.computeLayoutSize(node)
    return [minHeight + WIDGET_GAP, maxHeight + WIDGET_GAP]
  }
  const height =
    (widget.computeSize && contained('computeSize', () => widget.computeSize?.(node.size[0])[1])) ??
    LiteGraph.NODE_WIDGET_HEIGHT
  return [height + WIDGET_GAP, height + WIDGET_GAP]
}

/** The smallest size at which everything on the node can be read. */
export function minimumSize(node: LGraphNode): Size {
  const { NODE_WIDTH, NODE_TEXT_SIZE, NODE_SUBTEXT_SIZE, NODE_TITLE_HEIGHT, NODE_SLOT_HEIGHT } =
    LiteGraph
  const widgets = shownWidgets(node)
  const widest = (slots: Slot[]): number =>
    slots.reduce((most, slot) => Math.max(most, textWidth(slotLabel(slot), NODE_SUBTEXT_SIZE)), 0)
  const width = Math.max(
    widgets.length ? NODE_WIDTH * 1.5 : NODE_WIDTH,
    textWidth(node.getTitle(), NODE_TEXT_SIZE) + NODE_TITLE_HEIGHT * 1.5,
    widest(inputRows(node)) + widest(node.outputs) + NODE_SLOT_HEIGHT * 2.5,
    ...widgets.map((widget) => widget.computeLayoutSize?.(node).minWidth ?? 0),
  )
  const widgetsHeight = widgets.reduce((sum, widget) => sum + heightRange(node, widget)[0], 0)
  const margins = widgets.length ? WIDGETS_TOP_MARGIN + WIDGETS_BOTTOM_MARGIN : 0
  const bottom = hasFooter(node) ? FOOTER_HEIGHT : BOTTOM_MARGIN
  return [width, slotsHeight(node, 1) + widgetsHeight + margins + bottom]
}

/** Gives each shown widget its `y` and `computedHeight`, and the node the height that they need. */
export function arrangeWidgets(node: LGraphNode): void {
  const widgets = shownWidgets(node)
  let y = node.widgets_start_y ?? (node.widgets_up ? 0 : slotsHeight(node, 0)) + WIDGETS_TOP_MARGIN
  const ranges = widgets.map((widget) => heightRange(node, widget))
  const needed = ranges.reduce((sum, [least]) => sum + least, y)
  const footer = hasFooter(node) ? FOOTER_MARGIN : 0
  if (titleHeight(node) > 0) fitHeight(node, needed + footer)

  let spare = Math.max(0, node.size[1] - needed - (footer || BOTTOM_MARGIN))
  let takers = ranges.filter(([least, most]) => most > least).length
  widgets.forEach((widget, index) => {
    const [least, most] = ranges[index]
    const share = most > least ? Math.min(most - least, spare / takers--) : 0
    spare -= share
    widget.y = widget.last_y = y
    widget.computedHeight = least + share
    y += widget.computedHeight
  })
}

const grownHeights = new WeakMap<LGraphNode, { chosen: number; grown: number }>()

function fitHeight(node: LGraphNode, needed: number): void {
  const chosen = chosenSize(node)[1]
  if (needed > chosen) grownHeights.set(node, { chosen, grown: needed })
  else grownHeights.delete(node)
  node.size[1] = Math.max(chosen, needed)
}

/** The size that a person or a file gave the node. Growing to fit is not an edit, and is not saved. */
export function chosenSize(node: LGraphNode): Size {
  const heights = grownHeights.get(node)
  return [node.size[0], heights?.grown === node.size[1] ? heights.chosen : node.size[1]]
}

/** The centre of a slot in graph coordinates, written to `out`. */
export function slotPosition(node: LGraphNode, isInput: boolean, index: number, out: Point): Point {
  const [x, y] = slotOffset(node, isInput, index)
  out[0] = node.pos[0] + x
  out[1] = node.pos[1] + y
  return out
}

function slotOffset(node: LGraphNode, isInput: boolean, index: number): Readonly<Point> {
  const { NODE_SLOT_HEIGHT, NODE_TITLE_HEIGHT, NODE_WIDGET_HEIGHT } = LiteGraph
  if (node.flags.collapsed) return [isInput ? 0 : collapsedWidth(node), -NODE_TITLE_HEIGHT / 2]
  const ownPosition = (isInput ? node.inputs : node.outputs)[index]?.pos
  if (ownPosition) return ownPosition

  const inset = NODE_SLOT_HEIGHT / 2
  const rowY = (row: number): number =>
    (node.statics.slot_start_y ?? 0) + (row + 0.7) * NODE_SLOT_HEIGHT
  if (!isInput) return [node.size[0] + 1 - inset, rowY(index)]

  const input = node.inputs[index]
  const widget = input && widgetOfInput(node, input)
  if (!widget) return [inset, rowY(Math.max(0, inputRows(node).indexOf(input)))]
  if (!hasRow(node, widget)) return [0, -NODE_TITLE_HEIGHT / 2]
  if (widget.y === undefined) node.arrange()
  return [inset - 2, (widget.y ?? 0) + NODE_WIDGET_HEIGHT / 2]
}
