import { contained } from '@/base/containment'
import { LiteGraph, type LGraphNode, type Rect } from '@/graph'
import { inflate, overlaps } from '@/base/geometry'
import { boundsOf, hasRow } from '@/graph/node/layout'
import { paintsItself } from '@/graph/widgets/Widget'
import { Detail, NODE_PAINT_MARGIN } from '../detail'
import type { LGraphCanvas } from '../LGraphCanvas'
import type { DeviceView, Surface } from '../Repainter'
import { paintBackground } from './background'
import { paintCallback, paintContained } from './foreign'
import { paintLinks } from './links'
import { hasDrawHook } from './nodeHooks'
import { paintNode } from './node'

/** A quick test that errs towards yes, whether the node is collapsed or has a title or not. */
function mayReach(area: Readonly<Rect>, { pos, size, onBounding }: LGraphNode): boolean {
  return (
    onBounding !== undefined ||
    (pos[0] < area[0] + area[2] &&
      pos[1] - LiteGraph.NODE_TITLE_HEIGHT < area[1] + area[3] &&
      pos[0] + size[0] + LiteGraph.NODE_COLLAPSED_WIDTH > area[0] &&
      pos[1] + size[1] > area[1])
  )
}

const boxOf = (node: LGraphNode, out: Rect): Rect =>
  contained('onBounding', () => node.getBounding(out)) ?? boundsOf(node, out)

/** The nodes that may have paint in an area, in painting order. */
export function nodesIn(nodes: readonly LGraphNode[], area: Readonly<Rect>): LGraphNode[] {
  const [reach, box] = [inflate(area, NODE_PAINT_MARGIN), [0, 0, 0, 0] as Rect]
  return nodes.filter((node) => mayReach(reach, node) && overlaps(reach, boxOf(node, box)))
}

/** Whether an extension paints on the node. Such paint may change at any time, and go anywhere. */
export function hasForeignPaint(node: LGraphNode): boolean {
  return hasDrawHook(node) || Boolean(node.widgets?.some(paintsItself))
}

function isArranged(node: LGraphNode): boolean {
  return node.widgets?.findLast((widget) => hasRow(node, widget))?.y !== undefined
}

/** Lays the nodes out ahead of painting. Says whether the height of any changed. */
export function arrangeNodes(canvas: LGraphCanvas): boolean {
  let resized = false
  for (const node of canvas.visible_nodes) {
    if (canvas.detail === Detail.Boxes && isArranged(node)) continue
    const height = node.size[1]
    contained('arrange', () => node.arrange())
    resized ||= node.size[1] !== height
  }
  return resized
}

export function applyView(context: CanvasRenderingContext2D, view: DeviceView): void {
  context.setTransform(view.scale, 0, 0, view.scale, view.x, view.y)
}

/** Paints everything that falls in an area, which is given in device pixels. */
export function paintRegion(canvas: LGraphCanvas, region: Readonly<Rect>): void {
  const { ctx: context, view, pixelRatio } = canvas
  const [x, y, width, height] = region
  canvas.paintArea = [
    (x - view.x) / view.scale,
    (y - view.y) / view.scale,
    width / view.scale,
    height / view.scale,
  ]
  context.resetTransform()
  paintContained(context, 'draw', () => {
    context.beginPath()
    context.rect(x, y, width, height)
    context.clip()
    // Hinted text changes its width with the zoom, and would not fit where it was measured.
    context.textRendering = 'geometricPrecision'
    paintBackground(context, region, view, pixelRatio)
    // Extensions that paint after these two expect CSS pixels.
    context.scale(pixelRatio, pixelRatio)
    if (!paintContained(context, 'drawBackCanvas', () => canvas.drawBackCanvas()))
      paintContained(context, 'drawBackCanvas', () => paintBehindNodes(canvas, context))
    if (!paintContained(context, 'drawFrontCanvas', () => canvas.drawFrontCanvas()))
      paintContained(context, 'drawFrontCanvas', () => paintNodes(canvas, context))
    canvas.renderInfo(context, 10, 0)
  })
}

/** Paints regions of another surface than the canvas, which takes on its view meanwhile. */
export function paintSurface(canvas: LGraphCanvas, surface: Surface, regions: Rect[]): void {
  if (regions.length === 0) return
  const { ctx, view, visible_nodes } = canvas
  const whole: Rect = [0, 0, surface.view.width, surface.view.height]
  canvas.ctx = surface.context
  canvas.view = surface.view
  canvas.visible_nodes = canvas.computeVisibleNodes()
  for (const region of arrangeNodes(canvas) ? [whole] : regions) paintRegion(canvas, region)
  Object.assign(canvas, { ctx, view, visible_nodes })
}

export function paintBehindNodes(canvas: LGraphCanvas, context: CanvasRenderingContext2D): void {
  if (canvas.onRenderBackground)
    paintCallback(
      canvas,
      context,
      'onRenderBackground',
      () => canvas.onRenderBackground?.(canvas.canvas, context),
      canvas.onRenderBackground,
    )
  applyView(context, canvas.view)
  if (canvas.onDrawBackground)
    paintCallback(
      canvas,
      context,
      'onDrawBackground',
      () => canvas.onDrawBackground?.(context, canvas.ds.visible_area),
      canvas.onDrawBackground,
    )
  paintContained(context, 'drawGroups', () => canvas.drawGroups(canvas.canvas, context))
  if (!paintContained(context, 'drawConnections', () => canvas.drawConnections(context)))
    paintContained(context, 'drawConnections', () => paintLinks(canvas, context))
}

export function paintNodes(canvas: LGraphCanvas, context: CanvasRenderingContext2D): void {
  const { scale, x, y, width, height } = canvas.view
  const { visible_nodes: visible, paintArea: area } = canvas
  // An extension may have added nodes that lie outside the view and paint into it.
  const isWhole = area[2] === width / scale && area[3] === height / scale
  for (const node of isWhole ? visible : nodesIn(visible, area)) {
    context.setTransform(scale, 0, 0, scale, x + node.pos[0] * scale, y + node.pos[1] * scale)
    if (!canvas.isPaintPatched) contained('drawNode', () => canvas.drawNode(node, context))
    else if (!paintContained(context, 'drawNode', () => canvas.drawNode(node, context))) {
      paintContained(context, 'drawNode', () => paintNode(canvas, context, node))
    }
  }
  applyView(context, canvas.view)
  // With a node renderer, the gesture is painted on a layer above its elements.
  if (!canvas.nodeRenderer) canvas.input.gesture?.paint?.(context)
  if (canvas.onDrawForeground)
    paintCallback(
      canvas,
      context,
      'onDrawForeground',
      () => canvas.onDrawForeground?.(context, canvas.ds.visible_area),
      canvas.onDrawForeground,
    )
}
