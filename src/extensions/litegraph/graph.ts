/** What packs expect of graphs, groups and links beyond what the editor uses. */
import {
  LGraph,
  LGraphGroup,
  LiteGraph,
  LLink,
  type GraphItem,
  type LGraphNode,
  type Point,
  type Rect,
  type SerializedGraph,
  type Size,
  type Slot,
  type Subgraph,
} from '@/graph'
import { fitGroup, isPinned } from '@/graph/edits'
import { executionOrder, levelsOf } from '@/graph/execution'
import { containsPoint } from '@/base/geometry'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import type { GraphView } from '@/graph/view'
import { useEditor } from '@/stores/editor'
import { addMembers } from './addMembers'

export function snapToGrid(item: GraphItem, size = useEditor().canvas.options.gridSize): void {
  const snap = (value: number): number => Math.round(value / size) * size
  if (!isPinned(item)) item.pos = [snap(item.pos[0]), snap(item.pos[1])]
}

let edits = 0

export class GraphAdditions extends LGraph {
  /** Grows with every edit. Packs also add to it themselves. */
  get _version(): number {
    return edits
  }

  set _version(version: number) {
    edits = Math.max(edits, Number(version) || 0)
  }

  get _subgraphs(): Map<string, Subgraph> {
    return this.subgraphs
  }

  get _nodes_in_order(): LGraphNode[] {
    return executionOrder(this)
  }

  get primaryCanvas(): GraphView | undefined {
    return this.rootGraph.list_of_graphcanvas[0]
  }

  get empty(): boolean {
    return this._nodes.length + this._groups.length + this.reroutes.size === 0
  }

  updateExecutionOrder(): void {
    executionOrder(this).forEach((node, order) => (node.order = order))
  }

  /** Puts the nodes in columns, or with the vertical layout in rows, by their level. */
  arrange(margin = 100, layout?: string): void {
    const [across, along] = layout === 'vertical' ? [1, 0] : [0, 1]
    const columns: LGraphNode[][] = []
    levelsOf(executionOrder(this)).forEach((level, node) => (columns[level] ??= []).push(node))
    const place: Point = [margin, margin]
    this.transact(() =>
      columns.forEach((nodes) => {
        place[along] = margin
        for (const node of nodes) {
          node.pos = [place[0], place[1] + LiteGraph.NODE_TITLE_HEIGHT]
          place[along] += node.boundingRect[2 + along] + margin
        }
        place[across] += Math.max(...nodes.map((node) => node.boundingRect[2 + across])) + margin
      }),
    )
  }

  snapToGrid(items: Iterable<GraphItem>): void {
    for (const item of items) snapToGrid(item)
    this.change()
  }

  findNodeByTitle(title: string): LGraphNode | null {
    return this.findNodesByTitle(title)[0] ?? null
  }

  findNodesByTitle(title: string): LGraphNode[] {
    return this._nodes.filter((node) => node.title === title)
  }

  findNodesByClass(nodeClass: unknown): LGraphNode[] {
    return this._nodes.filter((node) => node.constructor === nodeClass)
  }

  asSerialisable(): SerializedGraph {
    return this.serialize()
  }

  canvasAction(act: (canvas: GraphView) => void): void {
    this.rootGraph.list_of_graphcanvas.forEach((canvas) => act(canvas))
  }

  sendActionToCanvas(method: string, args: unknown[] = []): void {
    this.canvasAction((canvas) => Reflect.get(canvas, method)?.apply(canvas, args))
  }
}

export class GroupAdditions extends LGraphGroup {
  get _pos(): Point {
    return this.pos
  }

  set _pos(pos: Point) {
    this.pos = pos
  }

  get _size(): Size {
    return this.size
  }

  set _size(size: Size) {
    this.size = size
  }

  get _bounding(): Rect {
    return this.boundingRect
  }

  set _bounding([x, y, width, height]: Rect) {
    this.pos = [x, y]
    this.size = [width, height]
  }

  get children(): Set<GraphItem> {
    return this._children
  }

  get selected(): boolean {
    return useEditor().canvas.selection.has(this)
  }

  setColorOption(option: { groupcolor: string } | null): void {
    this.color = option?.groupcolor
    this.graph?.change()
  }

  getBounding(): Rect {
    return this.boundingRect
  }

  isPointInside(x: number, y: number): boolean {
    return containsPoint(this.boundingRect, x, y)
  }

  resizeTo(items: Iterable<GraphItem>, padding?: number): void {
    fitGroup(this, items, padding)
  }

  addNodes(nodes: LGraphNode[], padding?: number): void {
    fitGroup(this, [...this._children, ...nodes], padding)
  }

  setDirtyCanvas(): void {
    this.graph?.setDirtyCanvas()
  }
}

interface ResolvedLink {
  link: LLink
  outputNode?: LGraphNode
  inputNode?: LGraphNode
  output?: Slot
  input?: Slot
  subgraphInput?: Slot
  subgraphOutput?: Slot
}

export class LinkAdditions extends LLink {
  /** An end on the boundary of a subgraph has a slot and no node. */
  resolve(graph: LGraph): ResolvedLink {
    const source = graph.getNodeById(this.origin_id) ?? undefined
    const target = graph.getNodeById(this.target_id) ?? undefined
    const [output, input] = [source?.outputs[this.origin_slot], target?.inputs[this.target_slot]]
    return {
      link: this,
      ...(source instanceof BoundaryNode
        ? { subgraphInput: output }
        : { outputNode: source, output }),
      ...(target instanceof BoundaryNode
        ? { subgraphOutput: input }
        : { inputNode: target, input }),
    }
  }

  disconnect(graph: LGraph): void {
    graph.removeLink(this.id)
  }
}

export function completeGraphs(root: LGraph): void {
  root.changes.on((change) => change === 'edit' && edits++)
  for (const additions of [GraphAdditions, GroupAdditions, LinkAdditions]) addMembers(additions)
}
