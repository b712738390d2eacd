import { LiteGraph, NodeMode, type LLink } from '@/graph'
import { LinkStyle } from '@/graph/constants'
import { inflate, overlaps } from '@/base/geometry'
import { Detail } from '../detail'
import type { LGraphCanvas } from '../LGraphCanvas'
import { controlPoints, polylineOf, stretchesIn, type Curve } from '../linkShapes'
import { palette, typeColour } from '../palette'
import { fillCircle, tracePolyline } from './shapes'

const LINK_WIDTH = 2.5
const FLOW_DOTS = 5
const REROUTE_RADIUS = 5.5

export function strokeCurve(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  curve: Curve,
  colour: string,
  width = LINK_WIDTH,
): void {
  const { linkStyle } = canvas.options
  const style = linkStyle === LinkStyle.Hidden ? LinkStyle.Spline : linkStyle
  const points = controlPoints(curve, style)
  context.beginPath()
  if (style === LinkStyle.Spline) {
    const [from, a, b, to] = points
    context.moveTo(from[0], from[1])
    context.bezierCurveTo(a[0], a[1], b[0], b[1], to[0], to[1])
  } else {
    tracePolyline(context, points)
  }
  context.strokeStyle = colour
  context.lineWidth = Math.max(width, 0.7 / canvas.ds.scale)
  context.stroke()
}

/** Dots that move along the link for as long as an extension keeps asking for frames. */
export function paintFlow(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  curve: Curve,
  colour: string,
): void {
  const line = polylineOf(curve, canvas.options.linkStyle)
  for (let dot = 0; dot < FLOW_DOTS; dot++) {
    const along = ((performance.now() / 1000 + dot / FLOW_DOTS) % 1) * (line.length - 1)
    const [[x, y], next] = line.slice(Math.floor(along))
    const share = along % 1
    fillCircle(context, [x + (next[0] - x) * share, y + (next[1] - y) * share], 4, colour)
  }
}

function linkColour(canvas: LGraphCanvas, link: LLink): string {
  const output = canvas.graph.getNodeById(link.origin_id)?.outputs[link.origin_slot]
  return link.color || typeColour(output && output.type !== '*' ? output.type : link.type)
}

export function paintLinks(canvas: LGraphCanvas, context: CanvasRenderingContext2D): void {
  const { graph, selection, linkMarks } = canvas
  const area = inflate(canvas.paintArea, 1 / canvas.ds.scale)
  const pointColours = new Map<number, string>()
  context.lineJoin = 'round'
  for (const stretch of stretchesIn(graph, area, canvas.options.linkStyle)) {
    const { link, before } = stretch
    const mark = linkMarks.get(link)
    if (mark === 'lifted') continue
    const colour = linkColour(canvas, link)
    if (before) pointColours.set(before.id, colour)
    const ends = [graph.getNodeById(link.origin_id), graph.getNodeById(link.target_id)]
    const isEmphasised = mark !== undefined || ends.some((node) => node && selection.has(node))
    context.globalAlpha = ends.some((node) => node?.mode === NodeMode.Muted)
      ? 0.3
      : isEmphasised
        ? 1
        : 0.8
    const markColour =
      mark === 'doomed' ? LiteGraph.NODE_ERROR_COLOUR : LiteGraph.NODE_SELECTED_TITLE_COLOR
    canvas.renderLink(
      context,
      stretch.from,
      stretch.to,
      link,
      false,
      false,
      mark ? markColour : colour,
      stretch.fromDirection,
      stretch.toDirection,
      { width: isEmphasised ? LINK_WIDTH * 1.4 : LINK_WIDTH },
    )
  }
  context.globalAlpha = 1

  if (canvas.options.linkStyle === LinkStyle.Hidden || canvas.detail === Detail.Boxes) return
  for (const point of graph.reroutes.values()) {
    if (!overlaps(area, point.boundingRect)) continue
    fillCircle(
      context,
      point.pos,
      REROUTE_RADIUS + 2.5,
      selection.has(point) ? palette.accent : palette.background,
    )
    fillCircle(
      context,
      point.pos,
      REROUTE_RADIUS,
      pointColours.get(point.id) ?? LiteGraph.LINK_COLOR,
    )
  }
}
