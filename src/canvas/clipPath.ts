import type { Point, Rect } from '@/graph'
import { overlaps, subtract } from '@/base/geometry'

/**
 * Leaves out of `area` whatever the nodes above it cover, for an element whose corner is at
 * `origin`. The pointer follows a clip path too, so a covered control takes no press.
 */
export function clipPath(area: Rect, covers: readonly Rect[], origin: Readonly<Point>): string {
  const holes = covers.filter((cover) => overlaps(area, cover))
  if (holes.length === 0) return 'none'
  const outlines = holes
    .reduce((pieces, hole) => pieces.flatMap((piece) => subtract(piece, hole)), [area])
    .map(([x, y, w, h]) => `M${x - origin[0]} ${y - origin[1]}h${w}v${h}h${-w}Z`)
  return `path("M0 0${outlines.join('')}")`
}
