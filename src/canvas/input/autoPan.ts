import { clamp } from '@/base/geometry'
import type { LGraphCanvas } from '../LGraphCanvas'

/** How near the edge the view starts to scroll, in CSS pixels. */
const EDGE = 24

/** Scrolls by one frame's worth if the pointer is at the edge of the canvas. Says whether it was. */
export function autoPanStep(canvas: LGraphCanvas, pointer: MouseEvent): boolean {
  const { ds, options } = canvas
  const [dx, dy] = canvas.toCanvasPoint(pointer).map((position, axis) => {
    const depth = Math.max(0, EDGE - position) - Math.max(0, position - (ds.size[axis] - EDGE))
    return clamp(depth / EDGE, -1, 1) * options.autoPanSpeed
  })
  if (dx || dy) ds.pan(dx, dy)
  return Boolean(dx || dy)
}
