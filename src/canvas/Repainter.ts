import type { Rect } from '@/graph'
import { enclose, overlaps } from '@/graph/geometry'
import type { DragAndScale } from './DragAndScale'

/** Maps graph coordinates to device pixels. The translation is whole, so that pixels can be reused. */
export interface DeviceView {
  scale: number
  x: number
  y: number
  width: number
  height: number
}

/** Beyond this many damaged areas, one pass over all of them is cheaper. */
const MAX_AREAS = 6

export function deviceView(
  ds: DragAndScale,
  element: HTMLCanvasElement,
  pixelRatio: number,
): DeviceView {
  const scale = ds.scale * pixelRatio
  const [x, y] = [Math.round(ds.offset[0] * scale), Math.round(ds.offset[1] * scale)]
  return { scale, x, y, width: element.width, height: element.height }
}

function toDevice([left, top, width, height]: Readonly<Rect>, view: DeviceView): Rect {
  const [x, y] = [
    Math.floor(left * view.scale) + view.x - 2,
    Math.floor(top * view.scale) + view.y - 2,
  ]
  return [x, y, Math.ceil(width * view.scale) + 5, Math.ceil(height * view.scale) + 5]
}

/** Decides which pixels a frame must paint, and reuses the rest. */
export class Repainter {
  private painted?: DeviceView
  /** In graph coordinates. */
  private damage: Rect[] = []

  invalidateAll(): void {
    this.painted = undefined
  }

  invalidate(area: Readonly<Rect>): void {
    if (!this.painted) return
    const touching = this.damage.filter((other) => overlaps(other, area))
    this.damage = [
      ...this.damage.filter((other) => !touching.includes(other)),
      enclose([area, ...touching])!,
    ]
    if (this.damage.length > MAX_AREAS) this.damage = [enclose(this.damage)!]
  }

  /** Moves what can be kept into place, and returns the areas left to paint, in device pixels. */
  prepare(context: CanvasRenderingContext2D, view: DeviceView): Rect[] {
    const { painted, damage } = this
    const { width, height } = view
    const whole: Rect = [0, 0, width, height]
    this.painted = view
    this.damage = []
    if (painted?.scale !== view.scale || painted.width !== width || painted.height !== height)
      return [whole]

    const [dx, dy] = [view.x - painted.x, view.y - painted.y]
    if (Math.abs(dx) > width / 2 || Math.abs(dy) > height / 2) return [whole]
    if (dx || dy) {
      context.resetTransform()
      context.drawImage(context.canvas, dx, dy)
    }
    const exposed: Rect[] = [
      [dx > 0 ? 0 : width + dx, 0, Math.abs(dx), height],
      [0, dy > 0 ? 0 : height + dy, width, Math.abs(dy)],
    ]
    const damaged = damage.map((area) => toDevice(area, view))
    return [...exposed, ...damaged].filter(
      (area) => area[2] > 0 && area[3] > 0 && overlaps(area, whole),
    )
  }
}
