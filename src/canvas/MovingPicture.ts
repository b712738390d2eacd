import type { LGraphCanvas } from './LGraphCanvas'
import type { DeviceView, Surface } from './Repainter'
import { placeOf, serves, viewAhead } from './viewAhead'

/** How much larger than the view the picture is, in CSS pixels. */
const MARGIN = 160
/** A view that has not changed for this long is at rest. */
const REST_MS = 180
/** Fewer nodes are quick to paint, and stay sharp throughout a zoom. */
const MIN_NODES_TO_STRETCH = 12

interface Picture extends Surface {
  /** How much of the nodes it shows. */
  detail: number
}

/** Where nodes are Vue components, the canvas paints no more of them than of plain boxes. */
function paintedDetail({ detail, nodeRenderer, visible_nodes: [node] }: LGraphCanvas): number {
  return node && nodeRenderer?.shows(node) ? -1 : detail
}

/**
 * Is painted in place of the canvas while the view moves. It holds more of the graph than shows, so
 * that most frames of a pan or zoom only copy it, moved and stretched.
 */
export class MovingPicture {
  private surface?: Picture
  /** Kept between gestures: allocating its pixels takes longer than painting them. */
  private context?: CanvasRenderingContext2D
  private latest?: DeviceView
  private restTimer?: number
  private isAtRest = true
  private hasZoomed = false

  constructor(
    private readonly requestFrame: () => void,
    private readonly discardPixels: () => void,
  ) {}

  get isShown(): boolean {
    return this.surface !== undefined
  }

  /** Call once a frame. Gives the surface to paint on, unless that is the canvas itself. */
  follow(canvas: LGraphCanvas, isAllowed: boolean): Surface | undefined {
    const { view } = canvas
    const before = this.latest ?? view
    const zooms = view.scale !== before.scale
    const moves = zooms || view.x !== before.x || view.y !== before.y
    // One jump is no motion: that takes a second change before the view has come to rest.
    const isMoving = this.surface ? moves || !this.isAtRest : moves && !this.isAtRest
    const isWorthIt = !zooms || canvas.visible_nodes.length >= MIN_NODES_TO_STRETCH
    this.latest = view
    if (moves) this.awaitRest()
    if (!isAllowed || !isMoving || !isWorthIt) return void this.hide()

    this.hasZoomed ||= zooms
    this.surface = this.pictureFor(canvas, before)
    return this.surface
  }

  /** Without a GPU this costs less than a CSS transform, and smoothing as much as painting anew. */
  copyTo({ context, view }: Surface): void {
    if (!this.surface) return
    context.resetTransform()
    context.imageSmoothingEnabled = false
    context.drawImage(this.surface.context.canvas, ...placeOf(this.surface.view, view))
    context.imageSmoothingEnabled = true
  }

  private pictureFor(canvas: LGraphCanvas, before: DeviceView): Picture {
    const { surface } = this
    const detail = paintedDetail(canvas)
    const isOutdated = surface && (detail > surface.detail || (detail < 0 && surface.detail >= 0))
    if (isOutdated) this.discardPixels()
    else if (surface && serves(surface.view, canvas.view)) return surface
    const view = viewAhead(canvas.view, before, Math.round(MARGIN * canvas.pixelRatio))
    return { context: this.contextFor(view), view, detail }
  }

  private contextFor({ width, height }: DeviceView): CanvasRenderingContext2D {
    this.context ??= document.createElement('canvas').getContext('2d', { alpha: false })!
    const { canvas } = this.context
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
    return this.context
  }

  private awaitRest(): void {
    clearTimeout(this.restTimer)
    this.isAtRest = false
    this.restTimer = window.setTimeout(() => {
      this.isAtRest = true
      if (this.surface) this.requestFrame()
    }, REST_MS)
  }

  private hide(): void {
    // Lines were given their widths for the zoom of the moment.
    if (this.hasZoomed) this.discardPixels()
    this.hasZoomed = false
    this.surface = undefined
  }
}
