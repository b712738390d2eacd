import type { LGraphNode } from '@/graph'
import type { LGraphCanvas } from '../LGraphCanvas'

/** More than a stroke or a glyph reaches beyond its row. */
const SLACK = 6

/** Whether a row of a node, in node coordinates, has a part in the area that is being painted. */
export function isRowInArea(
  { paintArea: area, isPaintPatched }: LGraphCanvas,
  { pos, size }: LGraphNode,
  top: number,
  height: number,
): boolean {
  // An extension may paint a node anywhere, as for a picture of its own.
  if (isPaintPatched) return true
  const y = pos[1] + top
  const fitsAcross = pos[0] - SLACK < area[0] + area[2] && pos[0] + size[0] + SLACK > area[0]
  return fitsAcross && y - SLACK < area[1] + area[3] && y + height + SLACK > area[1]
}
