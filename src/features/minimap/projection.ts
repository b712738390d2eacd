import type { Point, Rect, Size } from '@/graph'
import { centreOf, clamp } from '@/base/geometry'

export const MAP_SIZE: Readonly<Size> = [208, 128]
const MARGIN = 8
/** A graph of one node does not fill the map. */
const MAX_SCALE = 0.15
/** How much of the view's frame stays on the map, in CSS pixels, however far away the view is. */
const SLIVER = 4

/** A graph point `p` is at `p * scale + offset` on the map. */
export interface Projection {
  scale: number
  offset: Point
}

export function projectionOf(contents: Readonly<Rect>): Projection {
  const scale = Math.min(
    MAX_SCALE,
    (MAP_SIZE[0] - 2 * MARGIN) / contents[2],
    (MAP_SIZE[1] - 2 * MARGIN) / contents[3],
  )
  const [x, y] = centreOf(contents)
  return { scale, offset: [MAP_SIZE[0] / 2 - x * scale, MAP_SIZE[1] / 2 - y * scale] }
}

export function toGraph({ scale, offset }: Projection, [x, y]: Readonly<Point>): Point {
  return [(x - offset[0]) / scale, (y - offset[1]) / scale]
}

/**
 * The view's frame on the map, in whole pixels. Its size depends on the zoom alone, so a pan only
 * moves it. It is never much larger than the map, yet each edge that shows is in its true place.
 */
export function frameOf({ scale, offset }: Projection, view: Readonly<Rect>): Rect {
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    const [start, length] = [view[axis] * scale + offset[axis], view[axis + 2] * scale]
    const size = clamp(length, SLIVER, MAP_SIZE[axis] + 2 * SLIVER)
    const place = start >= -SLIVER ? start : Math.min(-SLIVER, start + length - size)
    return [clamp(place, SLIVER - size, MAP_SIZE[axis] - SLIVER), size].map(Math.round)
  })
  return [x, y, width, height]
}
