import type { Point } from '@/graph'
import { distance } from '@/base/geometry'
import type { LGraphCanvas } from '../LGraphCanvas'

/** The fingers on the canvas. Two of them pan and zoom. */
export class Fingers {
  private readonly points = new Map<number, Point>()

  constructor(private readonly canvas: LGraphCanvas) {}

  get arePinching(): boolean {
    return this.points.size > 1
  }

  down(event: PointerEvent): void {
    if (event.pointerType !== 'touch') return
    if (event.isPrimary) this.points.clear()
    this.points.set(event.pointerId, this.canvas.toCanvasPoint(event))
  }

  move(event: PointerEvent): void {
    if (!this.points.has(event.pointerId)) return
    const before = this.span()
    this.points.set(event.pointerId, this.canvas.toCanvasPoint(event))
    const now = this.span()
    if (!before || !now) return
    const { ds } = this.canvas
    ds.pan(now.middle[0] - before.middle[0], now.middle[1] - before.middle[1])
    ds.changeScale((ds.scale * now.length) / before.length, now.middle)
  }

  up(event: PointerEvent): void {
    this.points.delete(event.pointerId)
  }

  private span(): { middle: Point; length: number } | undefined {
    const [a, b] = this.points.values()
    return (
      b && { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], length: Math.max(1, distance(a, b)) }
    )
  }
}
