import type { Rect } from '@/graph'
import { inflate, rectBetween } from '@/graph/geometry'
import type { Edit } from './Edit'

/** The brush at one moment of a stroke, in the layer's pixels. */
export interface Dab {
  x: number
  y: number
  radius: number
}

/** Long lines are painted in pieces, whose boxes hold far fewer pixels than that of the whole. */
const SHORTEST_PIECE = 64

function between(from: Dab, to: Dab, share: number): Dab {
  const mixed = (key: keyof Dab): number => from[key] + (to[key] - from[key]) * share
  return { x: mixed('x'), y: mixed('y'), radius: mixed('radius') }
}

function paintPiece(edit: Edit, from: Dab, to: Dab, hardness: number): void {
  const [dx, dy, growth] = [to.x - from.x, to.y - from.y, to.radius - from.radius]
  const lengthSquared = dx * dx + dy * dy || 1
  const line = rectBetween([from.x, from.y], [to.x, to.y])
  const area: Rect = inflate(line, Math.max(from.radius, to.radius) + 1)
  edit.cover(area, (column, row) => {
    const x = column + 0.5 - from.x
    const y = row + 0.5 - from.y
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / lengthSquared))
    const radius = from.radius + growth * along
    const depth = radius + 0.5 - Math.sqrt((x - dx * along) ** 2 + (y - dy * along) ** 2)
    if (depth <= 0) return 0
    // Even the hardest brush fades over one pixel, which smooths its edge.
    const share = depth / Math.max(1, radius * (1 - hardness))
    return share >= 1 ? 255 : Math.round(255 * share * share * (3 - 2 * share))
  })
}

/** `hardness` is the share of the radius that is fully covered. */
export function paintLine(edit: Edit, from: Dab, to: Dab, hardness: number): void {
  const length = Math.hypot(to.x - from.x, to.y - from.y)
  const pieces = Math.ceil(length / Math.max(SHORTEST_PIECE, 2 * to.radius)) || 1
  for (let piece = 0; piece < pieces; piece++) {
    const [start, end] = [piece, piece + 1].map((count) => between(from, to, count / pieces))
    paintPiece(edit, start, end, hardness)
  }
}
