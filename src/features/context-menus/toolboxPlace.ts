import type { Point, Rect, Size } from '@/graph'
import { centreOf, clamp, distance, inflate, overlaps } from '@/base/geometry'

const GAP = 8
/** How far from the selection the toolbox may stray, in CSS pixels. */
const REACH = 240
/** A place above the selection wins over one this much nearer elsewhere. */
const PREFERENCE_FOR_ABOVE = 60
/** The nearest obstacles are the ones whose edges are worth trying. */
const MAX_EDGES = 12

/**
 * The free place for the toolbox that is nearest to the top of the selection, or nothing if all
 * near it is taken. Everything is in CSS pixels on the canvas.
 */
export function toolboxPlace(
  [width, height]: Readonly<Size>,
  selection: Readonly<Rect>,
  obstacles: readonly Rect[],
  view: Readonly<Size>,
): Point | undefined {
  if (!overlaps(selection, [0, 0, ...view])) return undefined
  const xInView = (x: number): number => Math.round(clamp(x, GAP, view[0] - width - GAP))
  const yInView = (y: number): number => Math.round(clamp(y, GAP, view[1] - height - GAP))
  const best: Point = [
    xInView(centreOf(selection)[0] - width / 2),
    yInView(selection[1] - height - GAP),
  ]
  const surroundings = inflate(selection, REACH)
  const inTheWay = obstacles.filter((box) => overlaps(box, inflate(surroundings, width)))
  const isFree = ([x, y]: Point): boolean =>
    overlaps([x, y, width, height], surroundings) &&
    !inTheWay.some((box) => overlaps([x, y, width, height], box))
  if (isFree(best)) return best

  const edges = inTheWay
    .toSorted((a, b) => distance(centreOf(a), best) - distance(centreOf(b), best))
    .slice(0, MAX_EDGES)
    .concat([[...selection]])
  const xs = edges.flatMap(([x, , length]) => [x - width - GAP, x + length + GAP]).map(xInView)
  const ys = edges.flatMap(([, y, , length]) => [y - height - GAP, y + length + GAP]).map(yInView)
  const cost = (place: Point): number =>
    distance(place, best) + (place[1] > best[1] ? PREFERENCE_FOR_ABOVE : 0)
  return [best[0], ...xs]
    .flatMap((x) => [best[1], ...ys].map((y): Point => [x, y]))
    .sort((a, b) => cost(a) - cost(b))
    .find(isFree)
}
