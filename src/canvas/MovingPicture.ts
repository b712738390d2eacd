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
 * Stands in for the canvas while the view moves. It holds more of the graph than shows, and the
 * browser moves and stretches it, so that most frames of a pan or zoom paint nothing.
 */
export class MovingPicture {
  private surface?: Picture
  /** Kept between gestures: allocating its pixels takes longer than painting them. */
  private spare?: CanvasRenderingContext2D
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
    const { view, pixelRatio } = canvas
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
    const picture = (this.surface = this.pictureFor(canvas, before))
    const [x, y] = placeOf(picture.view, view)
    const stretch = view.scale / picture.view.scale
    picture.context.canvas.style.transform = `translate(${x / pixelRatio}px, ${y / pixelRatio}px) scale(${stretch})`
    return picture
  }

  private pictureFor(canvas: LGraphCanvas, before: DeviceView): Picture {
    const { surface } = this
    const detail = paintedDetail(canvas)
    const isOutdated = surface && (detail > surface.detail || (detail < 0 && surface.detail >= 0))
    if (isOutdated) this.discardPixels()
    else if (surface && serves(surface.view, canvas.view)) return surface
    const view = viewAhead(canvas.view, before, Math.round(MARGIN * canvas.pixelRatio))
    return { context: surface?.context ?? this.show(canvas, view), view, detail }
  }

  private show(
    { canvas, pixelRatio }: LGraphCanvas,
    { width, height }: DeviceView,
  ): CanvasRenderingContext2D {
    this.spare ??= document.createElement('canvas').getContext('2d', { alpha: false })!
    const element = this.spare.canvas
    if (element.width !== width || element.height !== height)
      Object.assign(element, { width, height })
    element.className = 'moving-picture'
    element.style.width = `${width / pixelRatio}px`
    element.style.height = `${height / pixelRatio}px`
    canvas.after(element)
    return this.spare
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
    this.surface?.context.canvas.remove()
    this.surface = undefined
  }
}
