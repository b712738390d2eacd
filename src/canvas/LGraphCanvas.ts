import type {
  GraphItem,
  LGraph,
  LGraphGroup,
  LGraphNode,
  LLink,
  NodeId,
  Point,
  Rect,
  Slot,
  Widget,
} from '@/graph'
import { connectAround, isPinned, nodesAmong } from '@/graph/edits'
import { contained } from '@/base/containment'
import { Emitter } from '@/base/Emitter'
import { centreOf, enclose } from '@/base/geometry'
import type { GraphPointerEvent } from '@/graph/view'
import { CanvasPainter } from './CanvasPainter'
import { ElementLayer } from './ElementLayer'
import { widgetBox, type Hit } from './hitTest'
import { BARE_HOST, type CanvasHost, type PastePlace } from './host'
import { handleKey, listen } from './input/listeners'
import { PointerInput } from './input/PointerInput'
import { handleWheel } from './input/wheel'
import { afterPointerDown, beforePointerDown, beforePointerUp } from './lifecycle'
import type { MenuValue } from './menu/ContextMenu'
import { GraphMenus } from './menu/GraphMenus'
import { namedColours, typeColours } from './palette'
import { Selection } from './Selection'
import { addNodeForSlot, endOfRequest, middleClick } from './slotNodes'
import type { NodeRequest, SlotRequest } from './slotNodes'
import { kindElements } from './widgets/kindElements'
import { openPrompt } from './widgets/prompt'

interface ConnectingLink {
  node: LGraphNode
  slot: number
  pos: Point
  input?: Slot
  output?: Slot
}

/** Shows a graph and lets the user edit it. The names are those that extensions call and wrap. */
export class LGraphCanvas extends CanvasPainter {
  static link_type_colors = typeColours
  static node_colors = namedColours
  static active_canvas?: LGraphCanvas

  readonly host: CanvasHost = { ...BARE_HOST }
  readonly selection = new Selection()
  readonly input = new PointerInput(this)
  readonly menus = new GraphMenus(this)
  readonly elementLayer = new ElementLayer(this)
  /** When the pointer moves with no button down. */
  readonly hovered = new Emitter<[Hit, GraphPointerEvent]>()
  /** After `setGraph`, with the graph that was shown before. */
  readonly graphChanged = new Emitter<[previous: LGraph]>()

  /** Where the pointer last was, in graph coordinates. */
  graph_mouse: Point = [0, 0]
  node_over?: LGraphNode
  /** The widget that is being pressed. */
  node_widget: [LGraphNode, Widget] | null = null
  /** A node that hears of every move and release of the pointer, wherever that is. */
  node_capturing_input: LGraphNode | null = null
  connecting_links: ConnectingLink[] | null = null

  onNodeMoved?(node: LGraphNode): void
  /** Before a press is interpreted. Return `true` to take it. */
  onMouse?(event: GraphPointerEvent): unknown

  private tidying?: Promise<void>

  constructor(element: HTMLCanvasElement, graph: LGraph) {
    super(element, graph)
    LGraphCanvas.active_canvas = this
    graph.list_of_graphcanvas.push(this)
    this.selection.changed.on((items) => this.invalidateItems(items))
    graph.changes.on((change) => {
      if (change === 'replace') this.input.cancel()
      this.tidying ??= Promise.resolve().then(() => this.dropWhatLeft())
    })
    this.elementLayer.sources.add(kindElements(this))
    listen(this)
  }

  /** The editor's own canvas. The constructor takes no host, since extensions call it too. */
  static hosted(
    element: HTMLCanvasElement,
    graph: LGraph,
    hostOf: (canvas: LGraphCanvas) => CanvasHost,
  ): LGraphCanvas {
    const canvas = new LGraphCanvas(element, graph)
    return Object.assign(canvas, { host: hostOf(canvas) })
  }

  /** Shows a subgraph, or the root again. */
  setGraph(graph: LGraph): void {
    const previous = this.graph
    if (graph === previous) return
    this.input.cancel()
    this.selection.set([])
    this.graph = graph
    this.visible_nodes = []
    this.graphChanged.emit(previous)
    const detail = { newGraph: graph, oldGraph: previous }
    this.canvas.dispatchEvent(new CustomEvent('litegraph:set-graph', { detail }))
    this.setDirty(true, true)
  }

  /** Tells extensions of something that the user did. */
  announce(subType: string, detail: object): void {
    this.canvas.dispatchEvent(
      new CustomEvent('litegraph:canvas', { bubbles: true, detail: { subType, ...detail } }),
    )
  }

  // Selection

  get selectedItems(): Set<GraphItem> {
    return this.selection.items
  }

  get selected_nodes(): Record<NodeId, LGraphNode> {
    return Object.fromEntries(this.selection.nodes.map((node) => [node.id, node]))
  }

  get allItems(): GraphItem[] {
    return [...this.graph.allNodes, ...this.graph._groups, ...this.graph.reroutes.values()]
  }

  selectItems(items: Iterable<GraphItem> = this.allItems, add = false): void {
    if (add) this.selection.add(items)
    else this.selection.set(items)
  }

  selectNode(node: LGraphNode, add = false): void {
    this.selectItems([node], add)
  }

  selectNodes(nodes: Iterable<LGraphNode> = this.graph._nodes, add = false): void {
    this.selectItems(nodes, add)
  }

  deselectAll(): void {
    this.selection.set([])
  }

  deleteSelected(): void {
    const { graph } = this
    const items = [...this.selection.items].filter(
      (item) => !isPinned(item) && !nodesAmong([item])[0]?.block_delete,
    )
    graph.transact(() => {
      for (const item of items) {
        if (this.options.keepChainOnDelete) nodesAmong([item]).forEach(connectAround)
        graph.remove(item)
      }
    })
  }

  copyToClipboard(items: Iterable<GraphItem> = this.selectedItems): string | undefined {
    return this.host.copy([...items])
  }

  pasteFromClipboard(place: PastePlace = {}): void {
    this.host.paste(place)
  }

  bringToFront(node: LGraphNode): void {
    const nodes = this.graph._nodes
    const index = nodes.indexOf(node)
    if (index < 0 || node.pinned) return
    nodes.push(...nodes.splice(index, 1))
    this.invalidateNode(node)
  }

  // View

  /** Shows the items whole; by default, everything. */
  fitView(items: Iterable<GraphItem> = this.allItems): void {
    const area = enclose(Array.from(items, (item) => item.boundingRect))
    if (area) this.ds.fit(area)
    else this.ds.set(1, [0, 0])
  }

  centerOnNode(node: LGraphNode): void {
    this.ds.centreOn(centreOf(node.boundingRect))
  }

  /** Where a mouse event is on the canvas, in CSS pixels. */
  toCanvasPoint(event: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
    const { left, top } = this.canvas.getBoundingClientRect()
    return [event.clientX - left, event.clientY - top]
  }

  /** Where an area of the graph is in the window, in CSS pixels. */
  toClientRect([x, y, width, height]: Readonly<Rect>): Rect {
    const { left, top } = this.canvas.getBoundingClientRect()
    const corner = this.ds.convertOffsetToCanvas([x, y])
    return [corner[0] + left, corner[1] + top, width * this.ds.scale, height * this.ds.scale]
  }

  // Menus

  getCanvasMenuOptions(): MenuValue[] {
    return this.menus.canvasItems()
  }

  getNodeMenuOptions(node: LGraphNode): MenuValue[] {
    return this.menus.nodeItems(node)
  }

  getGroupMenuOptions(group: LGraphGroup): MenuValue[] {
    return this.menus.groupItems(group)
  }

  showLinkMenu(link: LLink, event: MouseEvent): void {
    this.menus.showForLink(link, event)
  }

  showConnectionMenu(request: SlotRequest & { e: PointerEvent }): void {
    const end = endOfRequest(request)
    if (end) this.host.suggestNodes(this.located(request.e), end)
  }

  /** Adds a node that is linked to a slot, and says whether it could. */
  createDefaultNodeForSlot(request: NodeRequest): boolean {
    return addNodeForSlot(this, request)
  }

  // Input

  /** Adds the graph coordinates to an event. The editor itself calls it only through `located`. */
  adjustMouseEvent<E extends MouseEvent>(event: E): E & { canvasX: number; canvasY: number } {
    const [canvasX, canvasY] = this.ds.convertCanvasToOffset(this.toCanvasPoint(event))
    this.graph_mouse = [canvasX, canvasY]
    return Object.assign(event, { canvasX, canvasY })
  }

  processMouseDown(event: PointerEvent): void {
    LGraphCanvas.active_canvas = this
    beforePointerDown.emit(this)
    const located = this.located(event)
    if (contained('onMouse', () => this.onMouse?.(located)) !== true) this.input.down(located)
    afterPointerDown.emit(this, located)
  }

  processMouseMove(event: PointerEvent): void {
    this.input.move(this.located(event))
  }

  processMouseUp(event: PointerEvent): void {
    beforePointerUp.emit(this)
    this.input.up(this.located(event))
  }

  _processMiddleButton(event: GraphPointerEvent, node: LGraphNode): void {
    middleClick(this, event, node)
  }

  processMouseWheel(event: WheelEvent): void {
    handleWheel(this, event)
  }

  processKey(event: KeyboardEvent): void {
    handleKey(this, event)
  }

  /** Asks for a line of text, over the widget being pressed or else at the event. */
  prompt(
    title: string,
    value: unknown,
    accept: (text: string) => string | void,
    event?: Pick<MouseEvent, 'clientX' | 'clientY'>,
  ): HTMLElement {
    let over: Rect = [event?.clientX ?? innerWidth / 2, event?.clientY ?? innerHeight / 2, 0, 0]
    if (this.node_widget) {
      const [node, widget] = this.node_widget
      const [x, y, width, height] = widgetBox(node, widget)
      over = this.toClientRect([node.pos[0] + x, node.pos[1] + y, width, height])
    }
    return openPrompt({ title, value: String(value ?? ''), accept, over })
  }

  /** The event with its graph coordinates. A wrapper round `adjustMouseEvent` may drop the result. */
  located<E extends MouseEvent>(event: E): E & { canvasX: number; canvasY: number } {
    this.adjustMouseEvent(event)
    return event as E & { canvasX: number; canvasY: number }
  }

  private dropWhatLeft(): void {
    this.tidying = undefined
    const { graph } = this
    if (!graph.isRootGraph && graph.subgraphs.get(graph.id) !== graph)
      this.setGraph(graph.rootGraph)
    this.selection.prune(this.graph)
  }
}
