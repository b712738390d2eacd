import type { GraphItem, LGraph, LGraphNode, LLink, Point, Rect, Size, Widget } from '@/graph'
import { contained } from '@/base/containment'
import { Emitter } from '@/base/Emitter'
import { areaOfItem, areasOfLinks, areaWithLinks } from './damage'
import { Detail, detailAt } from './detail'
import { DragAndScale } from './DragAndScale'
import { widgetBox } from './hitTest'
import type { LGraphCanvas } from './LGraphCanvas'
import { MovingPicture } from './MovingPicture'
import type { NodeRenderer } from './NodeRenderer'
import { defaultOptions } from './options'
import { paintGroups, paintInfo } from './paint/background'
import {
  arrangeNodes,
  hasForeignPaint,
  nodesIn,
  paintBehindNodes,
  paintNodes,
  paintRegion,
  paintSurface,
} from './paint/frame'
import { paintFlow, paintLinks, strokeCurve } from './paint/links'
import { paintNode, paintNodeShape } from './paint/node'
import { typeColour } from './palette'
import { areaOfView, deviceView, Repainter, type DeviceView } from './Repainter'
import type { NodeStatus } from './status'
import { ViewEvents } from './ViewEvents'
import { paintWidgets } from './widgets'

/** How a gesture shows a link: picked up, about to be cut, or about to take a node. */
export type LinkMark = 'lifted' | 'doomed' | 'target'

const PAINT_METHODS = [
  'drawBackCanvas',
  'drawFrontCanvas',
  'drawGroups',
  'drawConnections',
  'drawNode',
  'drawNodeShape',
  'drawNodeWidgets',
  'renderLink',
  'renderInfo',
  'computeVisibleNodes',
] as const
/** With more items than this changing at once, finding their areas costs more than it saves. */
const MAX_ITEMS_TO_TRACK = 200

/**
 * The painting half of `LGraphCanvas`: when to paint, and the methods through which it is done.
 * Nothing runs between changes, and a change repaints only its own area.
 */
export abstract class CanvasPainter {
  ctx: CanvasRenderingContext2D
  readonly ds = new DragAndScale(() => this.requestFrame())
  readonly options = defaultOptions()
  readonly viewEvents = new ViewEvents()
  /** After each frame, for scripts that time them. To learn of a change, use `viewEvents`. */
  readonly painted = new Emitter()

  /** What runs have to say about nodes. Call `invalidateNode` after changing one. */
  readonly statuses = new WeakMap<LGraphNode, NodeStatus>()
  /** The names of widgets whose values a run would refuse. Likewise call `invalidateNode`. */
  badValues: ReadonlyMap<LGraphNode, readonly string[]> = new Map()
  /** Each paints on every node, in node coordinates and within `NODE_PAINT_MARGIN` of its box. */
  readonly nodeDecorations = new Set<
    (context: CanvasRenderingContext2D, node: LGraphNode) => void
  >()
  /** Set while nodes are Vue components. */
  nodeRenderer?: NodeRenderer
  linkMarks: ReadonlyMap<LLink, LinkMark> = new Map()
  /** While a link is being drawn: whether a slot could take it. */
  slotFits?: (node: LGraphNode, isInput: boolean, index: number) => boolean

  // These describe the latest frame.
  visible_nodes: LGraphNode[] = []
  view: DeviceView
  pixelRatio = 1
  /** Whether an extension has wrapped a painting method. */
  isPaintPatched = false
  /** The part of the graph that is being painted. */
  paintArea: Rect = [0, 0, 0, 0]
  /** The node that is being painted. */
  current_node: LGraphNode | null = null

  /** A line that extensions have shown in the corner. */
  info_text?: string

  /** Over the grid, in CSS pixels. */
  onRenderBackground?(element: HTMLCanvasElement, context: CanvasRenderingContext2D): unknown
  onDrawBackground?(context: CanvasRenderingContext2D, area: Rect): void
  onDrawForeground?(context: CanvasRenderingContext2D, area: Rect): void

  private readonly repainter = new Repainter()
  private readonly movingPicture = new MovingPicture(
    () => this.requestFrame(),
    () => this.repainter.invalidateAll(),
  )
  private frameRequest?: number
  private isPaused = false

  constructor(
    readonly canvas: HTMLCanvasElement,
    public graph: LGraph,
  ) {
    this.ctx = canvas.getContext('2d', { alpha: false })!
    this.view = deviceView(this.ds, canvas, 1)
  }

  get detail(): number {
    return detailAt(this.ds.scale)
  }

  get low_quality(): boolean {
    return this.detail < Detail.Full
  }

  /** During a pan or zoom. A frame follows when the view comes to rest. */
  get isViewMoving(): boolean {
    return this.movingPicture.isShown
  }

  get isFramePending(): boolean {
    return this.frameRequest !== undefined
  }

  /** While this is set, nothing is painted unless `draw` is called. */
  get pause_rendering(): boolean {
    return this.isPaused
  }

  set pause_rendering(isPaused: boolean) {
    this.isPaused = isPaused
    this.setDirty()
  }

  isValueAtFault(node: LGraphNode, { name }: Widget): boolean {
    return Boolean(
      this.statuses.get(node)?.faultyInputs?.has(name) || this.badValues.get(node)?.includes(name),
    )
  }

  /** Repaints everything in the next frame. */
  setDirty(_foreground?: boolean, _background?: boolean): void {
    this.repainter.invalidateAll()
    this.viewEvents.report()
    this.requestFrame()
  }

  /** Repaints an area, given in graph coordinates, in the next frame. */
  invalidate(area: Readonly<Rect>): void {
    this.repainter.invalidate(area)
    this.viewEvents.report()
    this.requestFrame()
  }

  invalidateNode(node: LGraphNode): void {
    if (node.graph === this.graph) this.invalidate(areaOfItem(node))
  }

  invalidateWidget(node: LGraphNode, widget: Widget): void {
    const [x, y, width, height] = widgetBox(node, widget)
    if (node.graph === this.graph)
      this.invalidate([node.pos[0] + x, node.pos[1] + y, width, height])
  }

  /** Repaints the items and their links. To move them, call it before and after. */
  invalidateItems(items: readonly GraphItem[]): void {
    if (items.length > MAX_ITEMS_TO_TRACK) return this.setDirty()
    const area = areaWithLinks(this.graph, items, this.options.linkStyle)
    if (area) this.invalidate(area)
  }

  /** Replaces all marks. */
  markLinks(links: readonly LLink[], mark: LinkMark = 'target'): void {
    const affected = [...this.linkMarks.keys(), ...links]
    this.linkMarks = new Map(links.map((link) => [link, mark]))
    areasOfLinks(this.graph, affected, this.options.linkStyle).forEach((area) =>
      this.invalidate(area),
    )
  }

  setSize(this: LGraphCanvas, cssSize: Size, [width, height]: Size): void {
    this.ds.size = cssSize
    this.pixelRatio = devicePixelRatio
    Object.assign(this.canvas, { width, height })
    if (!this.isPaused) this.draw(true, true)
  }

  /** Makes a frame at once. With either flag, no pixel is reused. */
  draw(this: LGraphCanvas, forceForeground = false, forceBackground = false): void {
    this.view = deviceView(this.ds, this.canvas, this.pixelRatio)
    this.isPaintPatched = PAINT_METHODS.some((name) => this[name] !== CanvasPainter.prototype[name])
    this.visible_nodes = contained('computeVisibleNodes', () => this.computeVisibleNodes()) ?? [
      ...this.graph.allNodes,
    ]
    this.viewEvents.beginFrame(this)
    cancelAnimationFrame(this.frameRequest ?? 0)
    this.frameRequest = undefined
    const anyResized = arrangeNodes(this)
    const isPlain = forceForeground || forceBackground || this.hasForeignPaint()
    if (isPlain || anyResized) this.repainter.invalidateAll()
    const standIn = this.movingPicture.follow(this, !isPlain)
    const own = { context: this.ctx, view: this.view }
    const regions = this.repainter.prepare(standIn ?? own)
    if (standIn) paintSurface(this, standIn, regions)
    else for (const region of regions) paintRegion(this, region)
    this.movingPicture.copyTo(own)
    this.viewEvents.endFrame(this)
    this.painted.emit()
  }

  computeVisibleNodes(nodes: readonly LGraphNode[] = this.graph.allNodes): LGraphNode[] {
    return nodesIn(nodes, areaOfView(this.view))
  }

  drawBackCanvas(this: LGraphCanvas): void {
    this.ctx.save()
    paintBehindNodes(this, this.ctx)
    this.ctx.restore()
  }

  drawFrontCanvas(this: LGraphCanvas): void {
    this.ctx.save()
    paintNodes(this, this.ctx)
    this.ctx.restore()
  }

  drawGroups(
    this: LGraphCanvas,
    _element: HTMLCanvasElement,
    context: CanvasRenderingContext2D,
  ): void {
    paintGroups(this, context)
  }

  drawConnections(this: LGraphCanvas, context: CanvasRenderingContext2D): void {
    paintLinks(this, context)
  }

  renderLink(
    this: LGraphCanvas,
    context: CanvasRenderingContext2D,
    from: Readonly<Point>,
    to: Readonly<Point>,
    link?: LLink | null,
    _skipsBorder?: boolean,
    flows?: boolean | number,
    colour?: string | null,
    fromDirection?: number,
    toDirection?: number,
    { width }: { width?: number } = {},
  ): void {
    const curve = { from, to, fromDirection, toDirection }
    const shown = colour || link?.color || typeColour(link?.type ?? '*')
    strokeCurve(this, context, curve, shown, width)
    if (flows) paintFlow(this, context, curve, shown)
  }

  /** In CSS pixels. With a `y` of 0 it goes at the bottom. */
  renderInfo(this: LGraphCanvas, context: CanvasRenderingContext2D, x: number, y: number): void {
    if (this.info_text) paintInfo(context, this.info_text, [x, y || this.ds.size[1] - 24])
  }

  drawNode(this: LGraphCanvas, node: LGraphNode, context: CanvasRenderingContext2D): void {
    this.current_node = node
    paintNode(this, context, node)
  }

  drawNodeShape(
    this: LGraphCanvas,
    node: LGraphNode,
    context: CanvasRenderingContext2D,
    _size: Size,
    titleColour: string,
    bodyColour: string,
    _selected: boolean,
  ): void {
    paintNodeShape(this, context, node, titleColour, bodyColour)
  }

  drawNodeWidgets(
    this: LGraphCanvas,
    node: LGraphNode,
    _top: number,
    context: CanvasRenderingContext2D,
  ): void {
    paintWidgets(this, context, node)
  }

  private requestFrame(): void {
    this.frameRequest ??= requestAnimationFrame(() => {
      this.frameRequest = undefined
      if (!this.isPaused) contained('draw', () => (this as unknown as LGraphCanvas).draw())
    })
  }

  private hasForeignPaint(): boolean {
    return (
      Boolean(this.onRenderBackground || this.onDrawBackground || this.onDrawForeground) ||
      Boolean(this.info_text) ||
      this.isPaintPatched ||
      this.visible_nodes.some(hasForeignPaint)
    )
  }
}
