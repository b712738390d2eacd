import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { applyView } from '@/canvas/paint/frame'

/** Paints the selection box, a dragged link or a cut above the nodes. It exists only meanwhile. */
export class GestureLayer {
  private context?: CanvasRenderingContext2D

  constructor(private readonly canvas: LGraphCanvas) {}

  /** Call when the view has changed, or the gesture has invalidated its area. */
  update(): void {
    const { view, input } = this.canvas
    if (!input.gesture?.paint) return this.remove()
    const context = (this.context ??= this.create())
    context.resetTransform()
    context.clearRect(0, 0, view.width, view.height)
    applyView(context, view)
    input.gesture.paint(context)
  }

  remove(): void {
    this.context?.canvas.remove()
    this.context = undefined
  }

  private create(): CanvasRenderingContext2D {
    const { width, height, parentElement } = this.canvas.canvas
    const className = 'pointer-events-none absolute inset-0 size-full'
    const element = Object.assign(document.createElement('canvas'), { width, height, className })
    parentElement?.append(element)
    return element.getContext('2d')!
  }
}
