import type { Rect } from '@/graph'
import { enclose, overlaps } from '@/base/geometry'
import type { DragAndScale } from './DragAndScale'

/** Maps graph coordinates to device pixels. The translation is whole, so that pixels can be reused. */
export interface DeviceView {
  scale: number
  x: number
  y: number
  width: number
  height: number
}

/** A canvas, and the part of the graph that it is to hold. */
export interface Surface {
  context: CanvasRenderingContext2D
  view: DeviceView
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

/** The part of the graph that a view holds. */
export function areaOfView({ scale, x, y, width, height }: DeviceView): Rect {
  return [-x / scale, -y / scale, width / scale, height / scale]
}

/** A canvas loses its pixels when it is given a size. */
const wasCleared = ({ context: { canvas }, view }: Surface): boolean =>
  canvas.width !== view.width || canvas.height !== view.height

function toDevice([left, top, width, height]: Readonly<Rect>, view: DeviceView): Rect {
  const [x, y] = [
    Math.floor(left * view.scale) + view.x - 2,
    Math.floor(top * view.scale) + view.y - 2,
  ]
  return [x, y, Math.ceil(width * view.scale) + 5, Math.ceil(height * view.scale) + 5]
}

/** Decides which pixels a frame must paint, and reuses the rest. */
export class Repainter {
  private painted?: Surface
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
  prepare(surface: Surface): Rect[] {
    const { painted, damage } = this
    const { context, view } = surface
    const { width, height } = view
    const whole: Rect = [0, 0, width, height]
    this.painted = surface
    this.damage = []
    if (painted?.view.scale !== view.scale || wasCleared(painted)) return [whole]

    const [dx, dy] = [view.x - painted.view.x, view.y - painted.view.y]
    if (Math.abs(dx) > width / 2 || Math.abs(dy) > height / 2) return [whole]
    if (dx || dy || painted.context !== context) {
      context.resetTransform()
      context.drawImage(painted.context.canvas, dx, dy)
    }
    const [right, bottom] = [dx + painted.view.width, dy + painted.view.height]
    const exposed: Rect[] = [
      [0, 0, dx, height],
      [right, 0, width - right, height],
      [0, 0, width, dy],
      [0, bottom, width, height - bottom],
    ]
    const damaged = damage.map((area) => toDevice(area, view))
    return [...exposed, ...damaged].filter(
      (area) => area[2] > 0 && area[3] > 0 && overlaps(area, whole),
    )
  }
}
