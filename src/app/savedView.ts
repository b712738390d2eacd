import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { SerializedGraph } from '@/graph'
import { containsRect, enclose, overlaps, toPair } from '@/base/geometry'

/** A `tab` that is returned to, a `file` from anywhere, or `data` from the server or a script. */
type Origin = 'tab' | 'file' | 'data'

const showsNothing = ({ ds, graph }: LGraphCanvas): boolean =>
  !graph.nodes.some((node) => overlaps(ds.visible_area, node.boundingRect))

/** A view from a larger screen cuts the workflow off at one edge, beside empty space at the other. */
function isOffCentre({ ds, graph }: LGraphCanvas): boolean {
  const content = enclose(graph.nodes.map((node) => node.boundingRect))
  if (!content) return false
  return !containsRect(ds.visible_area, content) && !containsRect(content, ds.visible_area)
}

/** Shows the view that the workflow was saved with, or all of it where that view is of no use. */
export function showSavedView(canvas: LGraphCanvas, saved: SerializedGraph, origin: Origin): void {
  const view = saved.extra?.ds
  if (!view) return canvas.fitView()
  if (view.scale > 0) canvas.ds.set(Number(view.scale), toPair(view.offset, [0, 0]))
  if (origin === 'tab') return
  if (showsNothing(canvas) || (origin === 'file' && isOffCentre(canvas))) canvas.fitView()
}
