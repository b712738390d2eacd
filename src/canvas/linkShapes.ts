/** The course of a link. Painting and hit tests both follow it. */
import { contained } from '@/base/containment'
import type { LGraph, LGraphNode, LLink, Point, Rect, Reroute } from '@/graph'
import { Direction, LinkStyle } from '@/graph/constants'
import { distance, enclose, inflate, overlaps, rectBetween } from '@/base/geometry'
import { rerouteChain } from '@/graph/Reroute'

export interface Curve {
  from: Readonly<Point>
  to: Readonly<Point>
  fromDirection?: number
  toDirection?: number
}

/** A stretch of a link, between two slots or reroute points. */
export interface Stretch extends Curve {
  link: LLink
  /** The point at which it ends, unless it ends at the input. */
  before?: Reroute
}

const HEADINGS: Record<number, Point> = {
  [Direction.Up]: [0, -1],
  [Direction.Down]: [0, 1],
  [Direction.Left]: [-1, 0],
  [Direction.Right]: [1, 0],
}
/** How far a spline's handles reach, as a share of its length. */
const SPLINE_REACH = 0.25
const STUB_LENGTH = 15
/** More than half the width of the widest stroke, and than a marker's radius. */
const STROKE_MARGIN = 8
const SPLINE_SAMPLES = 24

function advance([x, y]: Readonly<Point>, direction: number, length: number): Point {
  const [dx, dy] = HEADINGS[direction] ?? [0, 0]
  return [x + dx * length, y + dy * length]
}

/** The corners of a linear or straight link, or the four control points of a spline. */
export function controlPoints(curve: Curve, style: number): Readonly<Point>[] {
  const { from, to, fromDirection = Direction.Right, toDirection = Direction.Left } = curve
  const reach = style === LinkStyle.Spline ? distance(from, to) * SPLINE_REACH : STUB_LENGTH
  const [a, b] = [advance(from, fromDirection, reach), advance(to, toDirection, reach)]
  if (style !== LinkStyle.Straight) return [from, a, b, to]
  const middle = (a[0] + b[0]) / 2
  return [from, a, [middle, a[1]], [middle, b[1]], b, to]
}

/** The curve as a polyline, close enough for hit tests. */
export function polylineOf(curve: Curve, style: number): Readonly<Point>[] {
  const points = controlPoints(curve, style)
  if (style !== LinkStyle.Spline) return points
  return Array.from({ length: SPLINE_SAMPLES + 1 }, (_, index): Point => {
    const t = index / SPLINE_SAMPLES
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3]
    const along = (axis: 0 | 1): number =>
      weights.reduce((sum, weight, at) => sum + weight * points[at][axis], 0)
    return [along(0), along(1)]
  })
}

export function boundsOfCurve(curve: Curve, style: number): Rect {
  const corners = controlPoints(curve, style).map((point) => rectBetween(point, point))
  return inflate(enclose(corners)!, STROKE_MARGIN)
}

export function stretchesOf(graph: LGraph, link: LLink): Stretch[] {
  const [source, target] = [graph.getNodeById(link.origin_id), graph.getNodeById(link.target_id)]
  const [output, input] = [source?.outputs[link.origin_slot], target?.inputs[link.target_slot]]
  const stretches: Stretch[] = []
  let from = output && source?.getOutputPos(link.origin_slot)
  let fromDirection = output?.dir
  for (const before of link.parentId == null ? [] : rerouteChain(graph, link.parentId)) {
    if (from) stretches.push({ link, from, fromDirection, to: before.pos, before })
    from = before.pos
    fromDirection = undefined
  }
  const to = input && target?.getInputPos(link.target_slot)
  if (from && to) stretches.push({ link, from, fromDirection, to, toDirection: input.dir })
  return stretches
}

/** A quick test that errs towards yes, by the box round both nodes. */
function mayCross(area: Readonly<Rect>, source: LGraphNode, target: LGraphNode): boolean {
  // Nodes are of hundreds of classes, which makes each read of a field slow.
  const { pos: a, size: sizeOfA } = source
  const { pos: b, size: sizeOfB } = target
  const left = Math.min(a[0], b[0])
  const top = Math.min(a[1], b[1])
  const right = Math.max(a[0] + sizeOfA[0], b[0] + sizeOfB[0])
  const bottom = Math.max(a[1] + sizeOfA[1], b[1] + sizeOfB[1])
  const slack = (right - left + bottom - top) * SPLINE_REACH + 2 * STUB_LENGTH
  return (
    left - slack < area[0] + area[2] &&
    right + slack > area[0] &&
    top - slack < area[1] + area[3] &&
    bottom + slack > area[1]
  )
}

/** The stretches that may pass through an area, in painting order. */
export function stretchesIn(graph: LGraph, area: Readonly<Rect>, style: number): Stretch[] {
  if (style === LinkStyle.Hidden) return []
  const found: Stretch[] = []
  const collect = (link: LLink): void => {
    const source = graph._nodes_by_id[link.origin_id]
    const target = graph._nodes_by_id[link.target_id]
    if (link.parentId == null && !(source && target && mayCross(area, source, target))) return
    for (const stretch of contained('drawConnections', () => stretchesOf(graph, link)) ?? []) {
      if (overlaps(area, boundsOfCurve(stretch, style))) found.push(stretch)
    }
  }
  graph._links.forEach(collect)
  graph.floatingLinks.forEach(collect)
  return found
}

function distanceToSegment(point: Readonly<Point>, a: Readonly<Point>, b: Readonly<Point>): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]]
  const along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1)
  const t = Math.min(1, Math.max(0, along))
  return distance(point, [a[0] + t * dx, a[1] + t * dy])
}

export function distanceToCurve(point: Readonly<Point>, curve: Curve, style: number): number {
  const line = polylineOf(curve, style)
  return Math.min(...line.slice(1).map((end, index) => distanceToSegment(point, line[index], end)))
}

/** Whether the straight line from `a` to `b` crosses the curve. */
export function crossesCurve(
  a: Readonly<Point>,
  b: Readonly<Point>,
  curve: Curve,
  style: number,
): boolean {
  const side = (p: Readonly<Point>, q: Readonly<Point>, r: Readonly<Point>): number =>
    Math.sign((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]))
  const line = polylineOf(curve, style)
  return line.slice(1).some((d, index) => {
    const c = line[index]
    return side(a, b, c) !== side(a, b, d) && side(c, d, a) !== side(c, d, b)
  })
}
