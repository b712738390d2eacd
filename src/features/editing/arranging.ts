import { LGraphGroup, type GraphItem, type Rect } from '@/graph'
import { isPinned, movableItems } from '@/graph/edits'
import { enclose } from '@/base/geometry'

/** 0 is horizontal and 1 is vertical, as in a point. */
export type Axis = 0 | 1

/** What moves as one: a node, a reroute point, or a group with its contents. */
interface Piece {
  box: Rect
  members: GraphItem[]
}

const areaOf = ({ boundingRect: box }: GraphItem): number => box[2] * box[3]

/** Each item is in one piece only. Larger groups choose first, so they take the ones inside them. */
function piecesOf(items: Iterable<GraphItem>): Piece[] {
  const taken = new Set<GraphItem>()
  const rank = (item: GraphItem): number => (item instanceof LGraphGroup ? areaOf(item) : 0)
  return [...items]
    .filter((item) => !isPinned(item))
    .sort((a, b) => rank(b) - rank(a))
    .flatMap((item) => {
      if (taken.has(item)) return []
      const members = movableItems([item]).filter((member) => !taken.has(member))
      members.forEach((member) => taken.add(member))
      return { box: item.boundingRect, members }
    })
}

export function shift(items: readonly GraphItem[], axis: Axis, distance: number): void {
  for (const item of items) {
    const [x, y] = item.pos
    item.pos = axis ? [x, y + distance] : [x + distance, y]
  }
}

/** Lines the items up within the box round them: `share` 0 is its start, 0.5 its middle, 1 its end. */
export function align(items: readonly GraphItem[], axis: Axis, share: number): void {
  const pieces = piecesOf(items)
  const anchors = items.filter(isPinned).map((item) => item.boundingRect)
  const all = enclose([...pieces.map(({ box }) => box), ...anchors])
  if (!all) return
  const lineOf = (box: Rect): number => box[axis] + box[axis + 2] * share
  for (const { box, members } of pieces) shift(members, axis, lineOf(all) - lineOf(box))
}

/** Makes the gaps equal, in the room that the items take now. If that is too little, it grows. */
export function distribute(items: readonly GraphItem[], axis: Axis): void {
  const pieces = piecesOf(items).sort((a, b) => a.box[axis] - b.box[axis])
  if (pieces.length < 3) return
  const all = enclose(pieces.map(({ box }) => box))!
  const filled = pieces.reduce((sum, { box }) => sum + box[axis + 2], 0)
  const gap = Math.max(0, (all[axis + 2] - filled) / (pieces.length - 1))
  let next = all[axis]
  for (const { box, members } of pieces) {
    shift(members, axis, next - box[axis])
    next += box[axis + 2] + gap
  }
}
