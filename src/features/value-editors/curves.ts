/** Curves through points in the unit square, evaluated as the server does. */
import type { Point } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { clamp, toPair } from '@/base/geometry'

export interface Curve {
  /** From left to right. */
  points: Point[]
  interpolation: string
}

export const SMOOTH = 'monotone_cubic'
export const DIAGONAL: Point[] = [
  [0, 0],
  [1, 1],
]
/** The least distance between two points' inputs. */
const GAP = 0.001

/** The server also takes a bare list of points. */
export function readCurve(saved: unknown): Curve {
  const given = isRecord(saved) ? saved : { points: saved }
  const listed: unknown[] =
    Array.isArray(given.points) && given.points.length ? given.points : DIAGONAL
  const points = listed.map((point) => toPair(point, [0, 0])).sort((a, b) => a[0] - b[0])
  return { ...given, points, interpolation: String(given.interpolation ?? SMOOTH) }
}

const rounded = (value: number): number => Number(value.toFixed(4))

/** A point stays between its neighbours. */
export function withPointAt(curve: Curve, index: number, [x, y]: Point): Curve {
  const { points } = curve
  const least = index > 0 ? points[index - 1][0] + GAP : 0
  const most = index < points.length - 1 ? points[index + 1][0] - GAP : 1
  const input = least > most ? points[index][0] : rounded(clamp(x, least, most))
  return { ...curve, points: points.with(index, [input, rounded(clamp(y, 0, 1))]) }
}

/** Also gives the new point's index. */
export function withNewPoint(curve: Curve, point: Point): [Curve, number] {
  const input = clamp(point[0], 0, 1)
  const index = curve.points.filter(([x]) => x <= input).length
  const points = curve.points.toSpliced(index, 0, [input, point[1]])
  return [withPointAt({ ...curve, points }, index, point), index]
}

/** The slope at each point, by Fritsch and Carlson's method, so that the curve never overshoots. */
function slopesOf(points: Point[]): number[] {
  const secants = points.slice(1).map(([x, y], index) => {
    const [beforeX, beforeY] = points[index]
    return x === beforeX ? 0 : (y - beforeY) / (x - beforeX)
  })
  const slopes = points.map((_, index) => {
    const [left, right] = [
      secants[index - 1] ?? secants[index],
      secants[index] ?? secants[index - 1],
    ]
    return left * right > 0 ? (left + right) / 2 : 0
  })
  secants.forEach((secant, index) => {
    const steepness = Math.hypot(slopes[index], slopes[index + 1]) / Math.abs(3 * secant)
    if (steepness > 1) for (const end of [index, index + 1]) slopes[end] /= steepness
  })
  return slopes
}

/** The four control points of a cubic Bézier for each stretch between two points. */
export function stretchesOf({ points, interpolation }: Curve): Point[][] {
  const slopes = interpolation === 'linear' ? undefined : slopesOf(points)
  return points.slice(1).map(([x, y], index) => {
    const [fromX, fromY] = points[index]
    const third = (x - fromX) / 3
    const rise = (at: number): number => (slopes ? slopes[at] * third : (y - fromY) / 3)
    return [
      [fromX, fromY],
      [fromX + third, fromY + rise(index)],
      [x - third, y - rise(index + 1)],
      [x, y],
    ]
  })
}

/** The middle of the longest stretch: where a point is added that has been given no place. */
export function roomiestPoint(curve: Curve): Point {
  const lengthOf = (stretch: Point[]): number => stretch[3][0] - stretch[0][0]
  const [longest] = stretchesOf(curve).sort((a, b) => lengthOf(b) - lengthOf(a))
  if (!longest) return [0.5, curve.points[0][1]]
  const [a, b, c, d] = longest
  return [0, 1].map((axis) => (a[axis] + 3 * (b[axis] + c[axis]) + d[axis]) / 8) as Point
}

/** An SVG path. Beyond its end points a curve is level. */
export function pathOf(curve: Curve): string {
  const [[x, y]] = curve.points
  const stretches = stretchesOf(curve).map((stretch) => `C${stretch.slice(1).join(' ')}`)
  return `M0 ${y}H${x}${stretches.join('')}H1`
}

/** An SVG path round a histogram. Clipped blacks and whites would dwarf the rest, so they may overflow. */
export function histogramPath(counts: number[]): string {
  const tallest = Math.max(1, ...counts.slice(1, -1))
  const bars = counts.map(
    (count, bin) => `V${Math.min(1, count / tallest)}H${(bin + 1) / counts.length}`,
  )
  return `M0 0${bars.join('')}V0Z`
}
