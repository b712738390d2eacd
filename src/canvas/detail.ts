/** How much of a node is worth painting at a zoom level. */
export const Detail = {
  /** Coloured boxes. */
  Boxes: 0,
  /** Titles, slots and the outlines of widgets. */
  Outline: 1,
  Full: 2,
} as const

export const FULL_DETAIL_SCALE = 0.4

export function detailAt(scale: number): number {
  if (scale >= FULL_DETAIL_SCALE) return Detail.Full
  return scale >= 0.25 ? Detail.Outline : Detail.Boxes
}

/** How far beyond its box a node may be painted: rings, badges and slots. */
export const NODE_PAINT_MARGIN = 28
