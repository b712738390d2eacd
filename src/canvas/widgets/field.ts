/** The rounded field with a label and a value, which most widgets are. */
import { LiteGraph, type LGraphNode, type Rect, type Widget } from '@/graph'
import { inputOfWidget } from '@/graph/node/layout'
import type { GraphPointerEvent } from '@/graph/view'
import { widgetLabel } from '@/graph/widgets/Widget'
import { fillRounded, strokeRounded } from '../paint/shapes'
import { setFont } from '../paint/text'
import type { Field, WidgetSite } from './kinds'

export const FIELD_RADIUS = 5
const TEXT_GAP = 8
/** A long value squeezes its label, but no further than this share of the field. */
const MIN_LABEL_SHARE = 0.3

export function isFedByLink(node: LGraphNode, widget: Widget): boolean {
  return inputOfWidget(node, widget)?.link != null
}

/** Lets the user type the value: in the node's own control, or else in a field over the canvas. */
export function startTyping(site: WidgetSite, field: Field, event: GraphPointerEvent): void {
  const { canvas, widget } = site
  if (canvas.nodeRenderer?.focusField(widget)) return
  const accept = (text: string): string | void => field.enter?.(site, text, event)
  canvas.prompt(widgetLabel(widget), field.text(widget), accept, event)
}

export function paintFieldBox(
  context: CanvasRenderingContext2D,
  { canvas, node, widget, box }: WidgetSite,
): void {
  fillRounded(context, box, FIELD_RADIUS, LiteGraph.WIDGET_BGCOLOR)
  if (canvas.isValueAtFault(node, widget)) {
    strokeRounded(context, box, FIELD_RADIUS, LiteGraph.NODE_ERROR_COLOUR, 1.5)
  }
}

export const baselineOf = (box: Readonly<Rect>): number =>
  box[1] + LiteGraph.NODE_WIDGET_HEIGHT / 2 + 4

/** `insets` keep the text clear of whatever the widget paints at its ends. */
export function paintFieldText(
  context: CanvasRenderingContext2D,
  { widget, box }: WidgetSite,
  value: string,
  insets = [TEXT_GAP, TEXT_GAP],
  fullLabel = widgetLabel(widget),
): void {
  const [left, right] = [box[0] + insets[0], box[0] + box[2] - insets[1]]
  const room = right - left
  const font = setFont(context, LiteGraph.NODE_SUBTEXT_SIZE)
  const valueWidth = font.measure(font.fit(value, room))
  const label = font.fit(fullLabel, Math.max(room - valueWidth - TEXT_GAP, room * MIN_LABEL_SHARE))
  context.fillStyle = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  context.fillText(label, left, baselineOf(box))
  context.fillStyle = LiteGraph.WIDGET_TEXT_COLOR
  context.textAlign = 'right'
  context.fillText(font.fit(value, room - font.measure(label) - TEXT_GAP), right, baselineOf(box))
  context.textAlign = 'left'
}
