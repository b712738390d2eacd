/** Paints one node, in node coordinates: the origin is the corner of its body. */
import { LiteGraph, type LGraphNode, type Rect } from '@/graph'
import { Shape, TitleMode } from '@/graph/constants'
import { inflate } from '@/base/geometry'
import { titleHeight } from '@/graph/node/layout'
import { shownTitle } from '@/graph/translations'
import { forgetBadges } from '../covers'
import { Detail } from '../detail'
import type { LGraphCanvas } from '../LGraphCanvas'
import { titleRoom } from '../nodeActions'
import { nodeColours, nodeOpacity, palette } from '../palette'
import { paintActions } from './actions'
import { isRowInArea } from './area'
import { hasDrawHook, paintHook } from './nodeHooks'
import { fillCircle, fillRounded, strokeChevron, strokePolyline, strokeRounded } from './shapes'
import { paintSlots } from './slots'
import { font, setFont } from './text'

const PROGRESS_HEIGHT = 3

export function localBounds(node: LGraphNode): Rect {
  const box = node.getBounding()
  box[0] -= node.pos[0]
  box[1] -= node.pos[1]
  return box
}

const cornerRadius = (node: LGraphNode): number =>
  (node.shape ?? node.statics.shape) === Shape.Box ? 0 : LiteGraph.ROUND_RADIUS

function paintPin(context: CanvasRenderingContext2D, x: number, y: number): void {
  const colour = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  fillCircle(context, [x, y - 2], 3.5, colour)
  strokePolyline(
    context,
    [
      [x, y],
      [x, y + 6],
    ],
    colour,
    1.3,
  )
}

export function titleTextColour(canvas: LGraphCanvas, node: LGraphNode): string {
  if (canvas.selection.has(node)) return LiteGraph.NODE_SELECTED_TITLE_COLOR
  return node.statics.title_text_color ?? LiteGraph.NODE_TITLE_COLOR
}

function paintTitle(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
  [, top, width]: Rect,
): void {
  const height = LiteGraph.NODE_TITLE_HEIGHT
  const middle = top + height / 2
  strokeChevron(
    context,
    [height / 2, middle],
    node.flags.collapsed ? [1, 0] : [0, 1],
    node.boxcolor ?? LiteGraph.WIDGET_SECONDARY_TEXT_COLOR,
  )
  if (node.pinned) paintPin(context, width - 14, middle)
  const titleFont = setFont(context, LiteGraph.NODE_TEXT_SIZE - 1, 550)
  context.fillStyle = titleTextColour(canvas, node)
  context.fillText(
    titleFont.fit(shownTitle(node), titleRoom(node)),
    height - 2,
    top + LiteGraph.NODE_TITLE_TEXT_Y - 0.5,
  )
}

export function paintNodeShape(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
  titleColour: string,
  bodyColour: string,
): void {
  const box = localBounds(node)
  const [, top, width, height] = box
  const title = titleHeight(node)
  const hasTitleBar = title > 0 && node.statics.title_mode !== TitleMode.Transparent
  const { collapsed } = node.flags

  if (canvas.detail === Detail.Boxes) {
    context.fillStyle = titleColour
    if (hasTitleBar) context.fillRect(0, top, width, title)
    context.fillStyle = bodyColour
    if (!collapsed) context.fillRect(0, 0, width, height - title)
    return
  }
  const radius = cornerRadius(node)
  const below = collapsed ? radius : 0
  if (hasTitleBar)
    fillRounded(context, [0, top, width, title + 0.5], [radius, radius, below, below], titleColour)
  const above = hasTitleBar ? 0 : radius
  if (!collapsed)
    fillRounded(context, [0, 0, width, height - title], [above, above, radius, radius], bodyColour)
  strokeRounded(context, box, radius, palette.nodeBorder, Math.min(1, 1 / canvas.ds.scale))
  if (hasTitleBar && node.onDrawTitleBar)
    paintHook(
      canvas,
      node,
      'onDrawTitleBar',
      context,
      title,
      node.size,
      canvas.ds.scale,
      titleColour,
    )
  if (title > 0 && !canvas.nodeRenderer?.shows(node) && isRowInArea(canvas, node, top, title))
    paintTitle(canvas, context, node, box)
}

/** The colour of the ring that says that a node runs or is at fault. */
function statusColour(canvas: LGraphCanvas, node: LGraphNode): string | undefined {
  const state = canvas.statuses.get(node)?.state
  if (state === 'running') return palette.success
  return state === 'failed' || node.has_errors ? LiteGraph.NODE_ERROR_COLOUR : undefined
}

function paintRings(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
): void {
  const rings = [statusColour(canvas, node), canvas.selection.has(node) && palette.accent].filter(
    (colour) => typeof colour === 'string',
  )
  const width = Math.min(Math.max(2, 1.5 / canvas.ds.scale), 10)
  rings.forEach((colour, index) => {
    const away = width * (0.5 + index * 1.5)
    strokeRounded(
      context,
      inflate(localBounds(node), away),
      cornerRadius(node) + away,
      colour,
      width,
    )
  })
}

/** From 0 to 1. It is 0 unless the node is running. */
export function progressOf(canvas: LGraphCanvas, node: LGraphNode): number {
  const { state, progress = 0 } = canvas.statuses.get(node) ?? {}
  return state === 'running' ? Math.min(1, progress) : 0
}

/** Where the bar is when it is full, in graph coordinates. */
export function progressArea(node: LGraphNode): Rect {
  return [node.pos[0], node.pos[1] - PROGRESS_HEIGHT, localBounds(node)[2], PROGRESS_HEIGHT]
}

function paintProgress(
  context: CanvasRenderingContext2D,
  node: LGraphNode,
  progress: number,
): void {
  if (!progress) return
  context.fillStyle = palette.success
  context.fillRect(0, -PROGRESS_HEIGHT, localBounds(node)[2] * progress, PROGRESS_HEIGHT)
}

function paintHooks(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
): void {
  const title = [context, titleHeight(node), node.size, canvas.ds.scale] as const
  paintHook(canvas, node, 'onDrawBackground', context, canvas)
  if (titleHeight(node) > 0) {
    paintHook(canvas, node, 'onDrawTitleBox', ...title)
    paintHook(
      canvas,
      node,
      'onDrawTitleText',
      ...title,
      font(LiteGraph.NODE_TEXT_SIZE),
      canvas.selection.has(node),
    )
  }
  paintHook(canvas, node, 'onDrawForeground', context, canvas)
}

export function paintNode(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
): void {
  const { title, body } = nodeColours(node)
  const paintsContents = !canvas.nodeRenderer?.shows(node)
  if (!paintsContents) canvas.nodeRenderer?.touch(node)
  context.globalAlpha = nodeOpacity(node)
  canvas.drawNodeShape(node, context, node.size, title, body, canvas.selection.has(node))
  if (hasDrawHook(node)) paintHooks(canvas, context, node)
  if (!node.flags.collapsed) canvas.drawNodeWidgets(node, 0, context)
  if (paintsContents && canvas.detail > Detail.Boxes) paintSlots(canvas, context, node)
  if (paintsContents && canvas.detail === Detail.Full) paintActions(context, node)
  context.globalAlpha = 1
  if (paintsContents) paintProgress(context, node, progressOf(canvas, node))
  paintRings(canvas, context, node)
  forgetBadges(node)
  for (const decorate of canvas.nodeDecorations) decorate(context, node)
}
