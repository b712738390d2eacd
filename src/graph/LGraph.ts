import { contained } from '@/base/containment'
import { NodeMode } from './constants'
import { pack, type Packed } from './editing/pack'
import { Emitter } from '@/base/Emitter'
import { executionOrder, levelsOf } from './execution'
import { containsPoint } from '@/base/geometry'
import { configureGraph, serializeGraph, type GraphHeader } from './graphSerialization'
import { LGraphGroup } from './LGraphGroup'
import type { LGraphNode } from './LGraphNode'
import { afterConfigure } from './lifecycle'
import { asLinkTable, type LinkTable } from './linkTable'
import { LiteGraph } from './LiteGraph'
import type { LLink } from './LLink'
import { disconnect, linksOf } from './node/connections'
import { mendNode } from './node/damage'
import { PlaceholderNode } from './PlaceholderNode'
import { removeReroute, Reroute } from './Reroute'
import type { GraphExtra, IdCounters, NodeId, SerializedGraph, SerializedNode } from './serialized'
import type { Subgraph } from './subgraph/Subgraph'
import { createUuid } from '@/base/uuid'
import type { GraphView } from './view'

/** Whatever has a place on the canvas and can be selected. */
export type GraphItem = LGraphNode | LGraphGroup | Reroute

/**
 * - `edit`: something that is saved may have changed.
 * - `begin` and `end`: the edits between them belong together. They nest, and always come in pairs.
 * - `before` and `after`: the same from `beforeChange` and `afterChange`, which may not be paired.
 * - `replace`: the graph was cleared, or now holds another workflow.
 */
export type GraphChange = 'edit' | 'begin' | 'end' | 'before' | 'after' | 'replace'

const noIds = (): IdCounters => ({ lastNodeId: 0, lastLinkId: 0, lastGroupId: 0, lastRerouteId: 0 })

/** A workflow. The editor has one, which outlives loads: extensions patch it once. */
export class LGraph {
  id = createUuid()
  /** In painting order. */
  _nodes: LGraphNode[] = []
  _nodes_by_id = Object.create(null) as Record<NodeId, LGraphNode | undefined>
  _groups: LGraphGroup[] = []
  readonly _links = new Map<number, LLink>()
  readonly links: LinkTable = asLinkTable(this._links)
  /** Links with one end on a reroute point and nothing beyond it. */
  readonly floatingLinks = new Map<number, LLink>()
  readonly reroutes = new Map<number, Reroute>()
  config: Record<string, unknown> = {}
  extra: GraphExtra = {}
  /** The rest of the file's top level: its version, and keys that Weft has no use for. */
  header: GraphHeader = {}
  list_of_graphcanvas: GraphView[] = []

  // A subgraph shares these four with its root.
  readonly rootGraph: LGraph
  readonly state: IdCounters
  readonly subgraphs: Map<string, Subgraph>
  readonly changes: Emitter<[GraphChange]>

  /** How many steps have run. */
  iteration = 0
  private timer?: ReturnType<typeof setInterval>

  onNodeAdded?(node: LGraphNode): void
  onNodeRemoved?(node: LGraphNode): void
  onBeforeChange?(graph: LGraph): void
  onAfterChange?(graph: LGraph): void
  onConfigure?(saved: SerializedGraph): void
  onSerialize?(saved: SerializedGraph): void
  /** On a root that nobody sees: the nodes for which a placeholder will do. */
  skipsNode?: (saved: SerializedNode, graph: LGraph) => boolean

  /** `root` is for subgraphs. */
  constructor(saved?: SerializedGraph, root?: LGraph) {
    this.rootGraph = root ?? this
    this.state = root?.state ?? noIds()
    this.subgraphs = root?.subgraphs ?? new Map()
    this.changes = root?.changes ?? new Emitter()
    if (saved) this.configure(saved)
  }

  get isRootGraph(): boolean {
    return this.rootGraph === this
  }

  get nodes(): LGraphNode[] {
    return this._nodes
  }

  /** The nodes, and in a subgraph also the two that stand for its inputs and outputs. */
  get allNodes(): readonly LGraphNode[] {
    return this._nodes
  }

  get groups(): LGraphGroup[] {
    return this._groups
  }

  get last_node_id(): number {
    return this.state.lastNodeId
  }

  set last_node_id(id: number) {
    this.state.lastNodeId = id
  }

  get last_link_id(): number {
    return this.state.lastLinkId
  }

  set last_link_id(id: number) {
    this.state.lastLinkId = id
  }

  // Contents

  /** A node for saved data, not yet added or configured. An unknown type gets a placeholder. */
  createNode(saved: SerializedNode): LGraphNode {
    const subgraph = this.subgraphs.get(saved.type)
    if (subgraph) return new LiteGraph.SubgraphNode(subgraph)
    if (this.rootGraph.skipsNode?.(saved, this)) return new PlaceholderNode(saved)
    return (
      contained(saved.type, () => LiteGraph.createNode(saved.type)) ?? new PlaceholderNode(saved)
    )
  }

  /** Gives the item an id, unless it has one that is free. */
  add<T extends GraphItem>(item: T): T {
    if (item instanceof LGraphGroup) {
      if (item.id < 0) item.id = this.state.lastGroupId + 1
      this.state.lastGroupId = Math.max(this.state.lastGroupId, item.id)
      item.graph = this
      this._groups.push(item)
    } else if (item instanceof Reroute) {
      if (item.id < 0) item.id = this.state.lastRerouteId + 1
      this.state.lastRerouteId = Math.max(this.state.lastRerouteId, item.id)
      this.reroutes.set(item.id, item)
    } else {
      this.addNode(item)
    }
    this.change()
    return item
  }

  private addNode(node: LGraphNode): void {
    if (node.id == null || node.id === -1 || this.getNodeById(node.id)) {
      node.id = this.state.lastNodeId + 1
    }
    if (Number(node.id) > this.state.lastNodeId) this.state.lastNodeId = Number(node.id)
    node.graph = this
    this._nodes.push(node)
    this._nodes_by_id[node.id] = node
    mendNode(node)
    contained('onAdded', () => node.onAdded?.(this))
    contained('onNodeAdded', () => this.onNodeAdded?.(node))
  }

  remove(item: GraphItem): void {
    if (item instanceof LGraphGroup) {
      this._groups = this._groups.filter((group) => group !== item)
      item.graph = null
    } else if (item instanceof Reroute) {
      removeReroute(this, item)
    } else if (this._nodes_by_id[item.id] === item) {
      for (const link of linksOf(item)) this.removeLink(link.id)
      this.removeFloatingLinks(item)
      this._nodes.splice(this._nodes.indexOf(item), 1)
      this.release(item)
    }
    this.change()
  }

  private removeFloatingLinks(node: LGraphNode): void {
    for (const link of this.floatingLinks.values()) {
      if (link.origin_id !== node.id && link.target_id !== node.id) continue
      this.floatingLinks.delete(link.id)
      disconnect(this, Object.assign(link, { id: -1 }))
    }
  }

  private release(node: LGraphNode): void {
    contained('onRemoved', () => node.onRemoved?.())
    mendNode(node)
    node.widgets?.forEach((widget) => contained('onRemove', () => widget.onRemove?.()))
    delete this._nodes_by_id[node.id]
    node.graph = null
    contained('onNodeRemoved', () => this.onNodeRemoved?.(node))
  }

  /** Replaces the items by a subgraph node that computes the same. */
  convertToSubgraph(items: Iterable<GraphItem>): Packed {
    return pack(this, items)
  }

  /** Drops the definitions whose last node has gone. Those that came unused in a file stay. */
  private dropAbandonedSubgraphs(): void {
    const abandoned = [...this.subgraphs.values()].filter(({ isAbandoned }) => isAbandoned)
    for (const subgraph of abandoned) this.subgraphs.delete(subgraph.id)
    for (const subgraph of abandoned) subgraph.clear()
    if (abandoned.length) this.dropAbandonedSubgraphs()
  }

  removeLink(id: number): void {
    const link = this._links.get(id)
    if (link) disconnect(this, link)
  }

  clear(): void {
    this.stop()
    for (const node of this._nodes) this.release(node)
    this._nodes = []
    this._groups = []
    this._links.clear()
    this.floatingLinks.clear()
    this.reroutes.clear()
    this.config = {}
    this.extra = {}
    this.header = {}
    if (this.isRootGraph) {
      this.subgraphs.forEach((subgraph) => subgraph.clear())
      this.subgraphs.clear()
      this.id = createUuid()
      Object.assign(this.state, noIds())
      this.changes.emit('replace')
    }
    this.change()
  }

  getNodeById(id: NodeId | null | undefined): LGraphNode | null {
    return (id == null ? null : this._nodes_by_id[id]) ?? null
  }

  getLink(id: number | null | undefined): LLink | undefined {
    return id == null ? undefined : this._links.get(id)
  }

  findNodesByType(type: string): LGraphNode[] {
    return this._nodes.filter((node) => node.type === type)
  }

  /** The topmost node at a point. */
  getNodeOnPos(
    x: number,
    y: number,
    nodes: readonly LGraphNode[] = this.allNodes,
  ): LGraphNode | null {
    return nodes.findLast((node) => node.isPointInside(x, y)) ?? null
  }

  getGroupOnPos(x: number, y: number): LGraphGroup | undefined {
    return this._groups.findLast((group) => containsPoint(group.boundingRect, x, y))
  }

  // Files

  serialize(): SerializedGraph {
    return serializeGraph(this)
  }

  /** Replaces the contents. It expects sound data: `workflow/` repairs files first. */
  configure(saved: SerializedGraph): void {
    configureGraph(this, saved)
    afterConfigure.emit(this)
  }

  // Changes

  change(): void {
    this.changes.emit('edit')
    this.setDirtyCanvas(true, true)
  }

  /** For extensions to call and to wrap. The editor itself uses `transact` and `beginStep`. */
  beforeChange(): void {
    this.changes.emit('before')
    contained('onBeforeChange', () => this.onBeforeChange?.(this))
  }

  afterChange(): void {
    this.changes.emit('after')
    contained('onAfterChange', () => this.onAfterChange?.(this))
  }

  /** Joins all edits into one undo step until the function that it returns is first called. */
  beginStep(): () => void {
    let isOpen = true
    this.changes.emit('begin')
    contained('beforeChange', () => this.beforeChange())
    return () => {
      if (!isOpen) return
      isOpen = false
      contained('afterChange', () => this.afterChange())
      this.changes.emit('end')
    }
  }

  /** Runs `edit` as one undo step. */
  transact<T>(edit: () => T): T {
    const endStep = this.beginStep()
    try {
      return edit()
    } finally {
      try {
        this.dropAbandonedSubgraphs()
        this.change()
      } finally {
        endStep()
      }
    }
  }

  setDirtyCanvas(foreground = true, background = false): void {
    for (const view of this.rootGraph.list_of_graphcanvas) view.setDirty(foreground, background)
  }

  // Running `onExecute` nodes here, with no server

  /** With `setsLevel`, each node's `_level` becomes its distance from the sources. */
  computeExecutionOrder(_onlyExecutable?: boolean, setsLevel = false): LGraphNode[] {
    const ordered = executionOrder(this)
    if (setsLevel) levelsOf(ordered).forEach((level, node) => (node._level = level))
    return ordered
  }

  runStep(steps = 1): void {
    const nodes = this.computeExecutionOrder()
    for (let step = 0; step < steps; step++) {
      for (const node of nodes) if (node.mode === NodeMode.Always) node.onExecute?.()
      this.iteration++
    }
  }

  /** Runs a step every `interval` milliseconds until `stop`. */
  start(interval = 16): void {
    if (this.timer !== undefined) return
    for (const node of this._nodes) node.onStart?.()
    this.timer = setInterval(() => this.runStep(), interval)
  }

  stop(): void {
    if (this.timer === undefined) return
    clearInterval(this.timer)
    this.timer = undefined
    for (const node of this._nodes) node.onStop?.()
  }
}
