import { contained } from '@/base/containment'
import { LiteGraph, type LGraphNode, type Point, type Widget } from '@/graph'
import { shownWidgets } from '@/graph/node/layout'
import type { GraphPointerEvent } from '@/graph/view'
import { paintsItself } from '@/graph/widgets/Widget'
import { Detail } from '../detail'
import { editing, type Press } from '../gestures/Gesture'
import { widgetBox } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { isRowInArea } from '../paint/area'
import { paintCallback } from '../paint/foreign'
import { useNodeText } from '../paint/nodeHooks'
import { comboKind } from './combo'
import { isFedByLink, paintFieldBox, paintFieldText } from './field'
import { OWN_KIND, widgetKinds, type WidgetKind, type WidgetSite } from './kinds'
import { numberKind, sliderKind } from './number'
import { widgetPreferences } from './preferences'
import { buttonKind, jsonKind, textKind, toggleKind } from './simple'

/** How far a pointer may wander, in CSS pixels, for a press to count as a click. */
const DRIFT = 4

widgetKinds
  .set('number', numberKind)
  .set('slider', sliderKind)
  .set('combo', comboKind)
  .set('toggle', toggleKind)
  .set('button', buttonKind)
  .set('text', textKind)
  .set('string', textKind)

export function kindOf(widget: Widget & { [OWN_KIND]?: WidgetKind }): WidgetKind {
  if (widget[OWN_KIND]) return widget[OWN_KIND]
  if (widget.type === 'slider' && widgetPreferences.disablesSliders) return numberKind
  const type =
    widget.type === 'number' && widget.options?.display === 'color' ? 'color' : widget.type
  return widgetKinds.get(type) ?? (typeof widget.value === 'string' ? textKind : jsonKind)
}

export function siteOf(canvas: LGraphCanvas, node: LGraphNode, widget: Widget): WidgetSite {
  return { canvas, node, widget, box: widgetBox(node, widget) }
}

export const isWidgetInert = (node: LGraphNode, widget: Widget): boolean =>
  Boolean(widget.disabled) || isFedByLink(node, widget)

/** Whether a node renderer has elements for all that the widget's kind would paint. */
function needsNoPaint(kind: WidgetKind, site: WidgetSite): boolean {
  if (isFedByLink(site.node, site.widget)) return true
  return !kind.element && Boolean(kind.field ?? kind.stills?.(site))
}

function paintWidget(context: CanvasRenderingContext2D, site: WidgetSite): void {
  const { canvas, node, widget, box } = site
  if (paintsItself(widget)) {
    useNodeText(context)
    return paintCallback(
      canvas,
      context,
      'draw',
      () => widget.draw?.(context, node, node.size[0], box[1], LiteGraph.NODE_WIDGET_HEIGHT),
      widget.draw!,
    )
  }
  if (box[3] <= 0 || !isRowInArea(canvas, node, box[1], box[3])) return
  const kind = kindOf(widget)
  if (canvas.nodeRenderer?.shows(node) && needsNoPaint(kind, site)) return
  if (kind.paintsWhenSmall) return kind.paint(context, site)
  if (canvas.detail === Detail.Boxes) return
  if (canvas.detail === Detail.Outline) return paintFieldBox(context, site)

  const opacity = context.globalAlpha
  if (isWidgetInert(node, widget)) context.globalAlpha = opacity * 0.55
  // The value of a widget that a link feeds is not used, so it is not shown.
  if (isFedByLink(node, widget)) {
    paintFieldBox(context, site)
    context.globalAlpha = opacity
    paintFieldText(context, site, '')
  } else {
    kind.paint(context, site)
  }
  context.globalAlpha = opacity
}

export function paintWidgets(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
): void {
  for (const widget of shownWidgets(node)) paintWidget(context, siteOf(canvas, node, widget))
}

/** An extension's widget gets the raw events, from the press to the release. */
function forwardPointer({ canvas, node, widget }: WidgetSite, down: GraphPointerEvent): Press {
  let last = down
  const forward = (event: GraphPointerEvent): void => {
    const hasMoved = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > DRIFT
    Object.assign(event, {
      deltaX: event.clientX - last.clientX,
      deltaY: event.clientY - last.clientY,
      click_time: hasMoved ? Infinity : event.timeStamp - down.timeStamp,
    })
    last = event
    const local: Point = [event.canvasX - node.pos[0], event.canvasY - node.pos[1]]
    contained('mouse', () => widget.mouse?.(event, local, node))
    canvas.setDirty(true)
  }
  const gesture = editing(canvas, { move: forward, end: forward })
  forward(down)
  return { immediately: gesture }
}

export function pressWidget(
  canvas: LGraphCanvas,
  node: LGraphNode,
  widget: Widget,
  event: GraphPointerEvent,
): Press | undefined {
  if (isWidgetInert(node, widget)) return undefined
  const site = siteOf(canvas, node, widget)
  canvas.node_widget = [node, widget]
  const press =
    contained('onPointerDown', () => canvas.host.pressWidget(site, event)) ??
    (widget.mouse ? forwardPointer(site, event) : kindOf(widget).press?.(site, event))
  if (!press) canvas.node_widget = null
  return press
}
