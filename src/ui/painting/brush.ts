import type { Rect } from '@/graph'
import { inflate, rectBetween } from '@/base/geometry'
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
  const [perX, perY] = [dx / lengthSquared, dy / lengthSquared]
  const line = rectBetween([from.x, from.y], [to.x, to.y])
  const area: Rect = inflate(line, Math.max(from.radius, to.radius) + 1)
  edit.cover(area, (row, left, line) => {
    const y = line + 0.5 - from.y
    for (let column = 0; column < row.length; column++) {
      if (row[column] === 255) continue
      const x = left + column + 0.5 - from.x
      const reach = x * perX + y * perY
      const along = reach < 0 ? 0 : reach > 1 ? 1 : reach
      const radius = from.radius + growth * along
      const awayX = x - dx * along
      const awayY = y - dy * along
      const depth = radius + 0.5 - Math.sqrt(awayX * awayX + awayY * awayY)
      if (depth <= 0) continue
      // Even the hardest brush fades over one pixel, which smooths its edge.
      const share = depth / Math.max(1, radius * (1 - hardness))
      const coverage = share >= 1 ? 255 : 255 * share * share * (3 - 2 * share) + 0.5
      if (coverage > row[column]) row[column] = coverage
    }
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
