import { centreOf, clamp, type Point, type Rect, type Size } from '@/base/geometry'

/** Which part of the graph is shown. A graph point `p` is at `(p + offset) * scale` on the canvas. */
export class DragAndScale {
  scale = 1
  offset: Point = [0, 0]
  min_scale = 0.03
  max_scale = 6
  /** The canvas's size in CSS pixels. */
  size: Size = [0, 0]

  constructor(private readonly onChange: () => void) {}

  get visible_area(): Rect {
    return [-this.offset[0], -this.offset[1], this.size[0] / this.scale, this.size[1] / this.scale]
  }

  /** From graph coordinates to CSS pixels on the canvas. */
  convertOffsetToCanvas([x, y]: Readonly<Point>): Point {
    return [(x + this.offset[0]) * this.scale, (y + this.offset[1]) * this.scale]
  }

  /** From CSS pixels on the canvas to graph coordinates. */
  convertCanvasToOffset([x, y]: Readonly<Point>): Point {
    return [x / this.scale - this.offset[0], y / this.scale - this.offset[1]]
  }

  set(scale: number, offset: Readonly<Point>): void {
    this.scale = clamp(scale, this.min_scale, this.max_scale)
    this.offset = [offset[0], offset[1]]
    this.onChange()
  }

  /** Moves the graph by a distance in CSS pixels. */
  pan(dx: number, dy: number): void {
    this.set(this.scale, [this.offset[0] + dx / this.scale, this.offset[1] + dy / this.scale])
  }

  /** Zooms so that the graph point under `anchor`, in CSS pixels, stays where it is. */
  changeScale(
    wanted: number,
    anchor: Readonly<Point> = [this.size[0] / 2, this.size[1] / 2],
  ): void {
    const [x, y] = this.convertCanvasToOffset(anchor)
    const scale = Math.abs(wanted - 1) < 1e-6 ? 1 : clamp(wanted, this.min_scale, this.max_scale)
    this.set(scale, [anchor[0] / scale - x, anchor[1] / scale - y])
  }

  centreOn([x, y]: Readonly<Point>, scale = this.scale): void {
    this.set(scale, [this.size[0] / 2 / scale - x, this.size[1] / 2 / scale - y])
  }

  /** Shows all of `area`, but no larger than life. */
  fit(area: Readonly<Rect>): void {
    const margin = Math.min(56, this.size[0] / 20)
    const scale = Math.min(
      (this.size[0] - 2 * margin) / area[2],
      (this.size[1] - 2 * margin) / area[3],
    )
    this.centreOn(centreOf(area), clamp(scale, this.min_scale, 1))
  }
}
