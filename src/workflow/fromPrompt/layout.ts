/**
 * Places boxes in columns, each to the left of those that it feeds. It takes about linear time,
 * which dagre does not, and crosses fewer links since it knows the order of inputs.
 */
import type { Point, Size } from '@/graph'

export interface Box {
  pos: Point
  size: Size
}

const COLUMN_GAP = 70
/** Leaves room for the title above each box. */
const ROW_GAP = 60
const ISLAND_GAP = 140
const MARGIN = 60
/** The width to height of the area that separate islands are packed into. */
const ASPECT = 1.6

interface Item {
  box: Box
  /** In the order of its inputs. */
  sources: Item[]
  targets: Item[]
  /** Counted from the right. */
  column: number
}

/** As far right as its targets allow. On a cycle, some link has to run backwards. */
function assignColumns(items: Item[]): void {
  const waiting = new Map(items.map((item) => [item, item.targets.length]))
  const placed = new Set<Item>()
  for (const start of [...items.filter(({ targets }) => !targets.length), ...items]) {
    const ready = placed.has(start) ? [] : [start]
    placed.add(start)
    for (const item of ready) {
      for (const source of item.sources) {
        if (placed.has(source)) continue
        source.column = Math.max(source.column, item.column + 1)
        waiting.set(source, waiting.get(source)! - 1)
        if (waiting.get(source)) continue
        placed.add(source)
        ready.push(source)
      }
    }
  }
}

function islandsOf(items: Item[]): Item[][] {
  const seen = new Set<Item>()
  return items.flatMap((start) => {
    if (seen.has(start)) return []
    const island = new Set([start])
    for (const item of island) {
      seen.add(item)
      for (const next of [...item.sources, ...item.targets]) island.add(next)
    }
    return [[...island]]
  })
}

/** Stacks a column with each box as near as it can be to the inputs that it feeds. */
function stack(column: Item[], inputHeights: Map<Item, number[]>): void {
  const wantedTop = (item: Item): number => {
    const heights = inputHeights.get(item) ?? [0]
    return heights.reduce((sum, height) => sum + height) / heights.length
  }
  const rows = column.map((item) => ({ item, top: wantedTop(item) })).sort((a, b) => a.top - b.top)
  let [free, drift] = [-Infinity, 0]
  for (const { item, top } of rows) {
    item.box.pos[1] = Math.max(free, top)
    drift += (item.box.pos[1] - top) / rows.length
    free = item.box.pos[1] + item.box.size[1] + ROW_GAP
  }
  for (const { box, sources } of column) {
    box.pos[1] -= Math.round(drift)
    sources.forEach((source, index) => {
      if (!inputHeights.has(source)) inputHeights.set(source, [])
      inputHeights.get(source)!.push(box.pos[1] + index)
    })
  }
}

/** Lays an island out from the origin, and returns its size. */
function arrangeIsland(island: Item[]): Size {
  const columns: Item[][] = []
  for (const item of island) (columns[item.column] ??= []).push(item)
  const inputHeights = new Map<Item, number[]>()
  let left = COLUMN_GAP
  columns.forEach((column) => {
    left -= COLUMN_GAP + column.reduce((widest, { box }) => Math.max(widest, box.size[0]), 0)
    for (const { box } of column) box.pos = [left, 0]
    stack(column, inputHeights)
  })
  const top = island.reduce((least, { box }) => Math.min(least, box.pos[1]), Infinity)
  shift(island, -left, -top)
  return [-left, island.reduce((most, { box }) => Math.max(most, box.pos[1] + box.size[1]), 0)]
}

function shift(island: Item[], dx: number, dy: number): void {
  for (const { box } of island) box.pos = [Math.round(box.pos[0] + dx), Math.round(box.pos[1] + dy)]
}

/** Sets the `pos` of every box. No two overlap. */
export function layOut<T extends Box>(
  boxes: readonly T[],
  sourcesOf: (box: T) => T[],
  islandGap = ISLAND_GAP,
): void {
  const itemOf = new Map<T, Item>(
    boxes.map((box) => [box, { box, sources: [], targets: [], column: 0 }]),
  )
  for (const [box, item] of itemOf) {
    item.sources = [...new Set(sourcesOf(box))].flatMap((source) => itemOf.get(source) ?? [])
    for (const source of item.sources) source.targets.push(item)
  }
  const items = [...itemOf.values()]
  assignColumns(items)

  const islands = islandsOf(items).map((island) => ({ island, size: arrangeIsland(island) }))
  const area = islands.reduce(
    (sum, { size }) => sum + (size[0] + islandGap) * (size[1] + islandGap),
    0,
  )
  const rowWidth = Math.sqrt(area * ASPECT)
  let [x, y, rowHeight] = [0, 0, 0]
  for (const { island, size } of islands) {
    if (x > 0 && x + size[0] > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + islandGap, 0]
    shift(island, MARGIN + x, MARGIN + ROW_GAP + y)
    x += size[0] + islandGap
    rowHeight = Math.max(rowHeight, size[1])
  }
}
