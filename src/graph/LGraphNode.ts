import { defineField } from '@/base/defineField'
import { contained } from '@/base/containment'
import { isRecord } from '@/base/exactJson'
import { NodeMode } from './constants'
import { containsPoint, inflate, type Point, type Rect, type Size } from '@/base/geometry'
import type { LGraph } from './LGraph'
import { LiteGraph } from './LiteGraph'
import type { LLink } from './LLink'
import { bestSlotFor, connect } from './node/connections'
import { renumberLinks } from './node/renumberLinks'
import { arrangeWidgets, boundsOf, minimumSize, slotPosition } from './node/layout'
import { NodeCallbacks } from './node/NodeCallbacks'
import type { NodeStatics } from './node/NodeClass'
import { configureNode, serializeNode } from './node/serialization'
import type { NodeFlags, NodeId, SerializedNode } from './serialized'
import { slotIndex, type InputSlot, type OutputSlot, type Slot, type SlotType } from './slots'
import type { SubgraphNode } from './subgraph/SubgraphNode'
import { BasicWidget, type Widget, type WidgetOptions } from './widgets/Widget'

type SlotRef = number | string

/** In place: extensions hold on to the list while they empty it. */
/** What `addProperty` was told of a property, for the editors of its value. */
export type PropertyInfo = { name: string; type?: string } & Record<string, unknown>

const slotOrIndex = <T>(slots: T[], index: number, asSlot: boolean): T | number =>
  asSlot && index >= 0 ? slots[index] : index

function removeFrom<T>(list: T[], item: T): void {
  if (list.includes(item)) list.splice(list.indexOf(item), 1)
}

/**
 * A node. Extensions write its fields directly and redefine them as accessors, so they are plain,
 * public, and the only copy of what they hold.
 */
export class LGraphNode extends NodeCallbacks {
  id: NodeId = -1
  type = ''
  title: string
  graph: LGraph | null = null
  pos: Point = [10, 10]
  /** Of the body, without the title. */
  size: Size = [0, 0]
  mode: number = NodeMode.Always
  order = 0
  flags: NodeFlags = {}
  properties: Record<string, unknown> = {}
  inputs: InputSlot[] = []
  outputs: OutputSlot[] = []

  declare widgets?: Widget[]
  /** The values as they were in the file. */
  declare widgets_values?: SerializedNode['widgets_values']
  declare widgets_start_y?: number
  /** The widgets start beside the slots, not below them. */
  declare widgets_up?: boolean
  /** The user cannot delete it. */
  declare block_delete?: boolean
  declare serialize_widgets?: boolean
  declare color?: string
  declare bgcolor?: string
  declare boxcolor?: string
  declare shape?: number
  declare showAdvanced?: boolean
  declare resizable?: boolean
  /** Layout writes it and reads it back, so that an accessor can have its say. */
  declare _collapsed_width?: number
  /** Set by `computeExecutionOrder`, if it is asked to. */
  declare _level?: number
  /** The server's name for the node's class. */
  declare comfyClass?: string
  /** A node that exists only in the editor, and is resolved away when a prompt is made. */
  declare isVirtualNode?: boolean
  /** Set on a placeholder for a type that nobody registered. */
  declare has_errors?: boolean
  /** What the file held that Weft has no use for. It is written back on save. */
  declare unknownKeys?: Record<string, unknown>

  constructor(title = '') {
    super()
    this.title = title
  }

  /** The node's class, for what it says about all of its nodes. */
  get statics(): NodeStatics {
    return this.constructor as NodeStatics
  }

  /** Made on first use, since few nodes have any. */
  get properties_info(): PropertyInfo[] {
    return (this.properties_info = [])
  }

  set properties_info(infos: PropertyInfo[]) {
    defineField(this, 'properties_info', infos)
  }

  get defaultTitle(): string {
    return this.statics.title ?? this.type
  }

  get pinned(): boolean {
    return Boolean(this.flags.pinned)
  }

  get boundingRect(): Rect {
    return this.getBounding()
  }

  getTitle(): string {
    return String(this.title || this.defaultTitle)
  }

  isSubgraphNode(): this is SubgraphNode {
    return false
  }

  serialize(): SerializedNode {
    return serializeNode(this)
  }

  configure(saved: SerializedNode): void {
    configureNode(this, saved)
  }

  /** An unconnected copy that is in no graph yet. */
  clone(): LGraphNode | null {
    const saved = this.serialize()
    saved.inputs?.forEach((input) => (input.link = null))
    saved.outputs?.forEach((output) => (output.links = null))
    const copy = this.graph?.createNode(saved) ?? LiteGraph.createNode(this.type)
    copy?.configure(saved)
    return copy
  }

  addProperty(name: string, value: unknown, type?: string, extra?: object): PropertyInfo | void {
    this.properties[name] = value
    const info = { name, type, default_value: value, ...extra }
    this.properties_info.push(info)
    return info
  }

  setProperty(name: string, value: unknown): void {
    const previous = this.properties[name]
    if (value === previous) return
    this.properties[name] = value
    if (
      contained('onPropertyChanged', () => this.onPropertyChanged?.(name, value, previous)) ===
      false
    )
      this.properties[name] = previous
    const widget = this.widgets?.find(({ options }) => options?.property === name)
    if (widget) widget.value = this.properties[name]
    this.graph?.change()
  }

  changeMode(mode: number): void {
    this.mode = mode
    this.graph?.change()
  }

  /** Toggles, in spite of its name. */
  collapse(force = false): void {
    if (this.statics.collapsable === false && !force) return
    this.flags.collapsed = !this.flags.collapsed
    this.graph?.change()
  }

  setDirtyCanvas(foreground = true, background = false): void {
    this.graph?.setDirtyCanvas(foreground, background)
  }

  // Slots

  /** Packs also leave out the type, here and for outputs, and mean any. */
  addInput(name: string, type: SlotType, extra?: Partial<Slot>): InputSlot {
    const input: InputSlot = { name, type: type ?? '*', ...extra, link: null }
    this.inputs.push(input)
    contained('onInputAdded', () => this.onInputAdded?.(input))
    this.graph?.change()
    return input
  }

  addOutput(name: string, type: SlotType, extra?: Partial<Slot>): OutputSlot {
    const output: OutputSlot = { name, type: type ?? '*', ...extra, links: null }
    this.outputs.push(output)
    contained('onOutputAdded', () => this.onOutputAdded?.(output))
    this.graph?.change()
    return output
  }

  removeInput(index: number): void {
    const input = this.inputs[index]
    this.disconnectInput(index)
    removeFrom(this.inputs, input)
    renumberLinks(this)
    if (input) contained('onInputRemoved', () => this.onInputRemoved?.(index, input))
    this.graph?.change()
  }

  removeOutput(index: number): void {
    const output = this.outputs[index]
    this.disconnectOutput(index)
    removeFrom(this.outputs, output)
    renumberLinks(this)
    if (output) contained('onOutputRemoved', () => this.onOutputRemoved?.(index, output))
    this.graph?.change()
  }

  findInputSlot(name: string, asSlot?: false): number
  findInputSlot(name: string, asSlot: boolean): InputSlot | number
  findInputSlot(name: string, asSlot = false): InputSlot | number {
    return slotOrIndex(this.inputs, slotIndex(this.inputs, name), asSlot)
  }

  findOutputSlot(name: string, asSlot?: false): number
  findOutputSlot(name: string, asSlot: boolean): OutputSlot | number
  findOutputSlot(name: string, asSlot = false): OutputSlot | number {
    return slotOrIndex(this.outputs, slotIndex(this.outputs, name), asSlot)
  }

  findInputSlotByType(type: SlotType, asSlot?: false): number
  findInputSlotByType(type: SlotType, asSlot: boolean): InputSlot | number
  findInputSlotByType(type: SlotType, asSlot = false): InputSlot | number {
    return slotOrIndex(this.inputs, bestSlotFor(this.inputs, type), asSlot)
  }

  findOutputSlotByType(type: SlotType, asSlot?: false): number
  findOutputSlotByType(type: SlotType, asSlot: boolean): OutputSlot | number
  findOutputSlotByType(type: SlotType, asSlot = false): OutputSlot | number {
    return slotOrIndex(this.outputs, bestSlotFor(this.outputs, type), asSlot)
  }

  // Links

  /** Returns `null` when the types do not match or one of the nodes refuses. */
  connect(
    output: SlotRef,
    target: LGraphNode | NodeId,
    input: SlotRef,
    afterRerouteId?: number,
  ): LLink | null {
    const node = typeof target === 'object' ? target : this.graph?.getNodeById(target)
    if (!node) return null
    return connect(
      this,
      slotIndex(this.outputs, output),
      node,
      slotIndex(node.inputs, input),
      afterRerouteId,
    )
  }

  connectByType(output: SlotRef, target: LGraphNode, type: SlotType): LLink | null {
    return this.connect(output, target, target.findInputSlotByType(type))
  }

  connectByTypeOutput(input: SlotRef, source: LGraphNode, type: SlotType): LLink | null {
    return source.connect(source.findOutputSlotByType(type), this, input)
  }

  disconnectInput(slot: SlotRef): boolean {
    const id = this.inputs[slotIndex(this.inputs, slot)]?.link
    if (id != null) this.graph?.removeLink(id)
    return id != null
  }

  /** Removes the output's links: all of them, or those to one node. */
  disconnectOutput(slot: SlotRef, to?: LGraphNode | NodeId): boolean {
    const target = typeof to === 'object' ? to : this.graph?.getNodeById(to)
    if (to != null && !target) return false
    const all = this.outputs[slotIndex(this.outputs, slot)]?.links ?? []
    const ids = all.filter((id) => !target || target.inputs.some(({ link }) => link === id))
    for (const id of ids) this.graph?.removeLink(id)
    return ids.length > 0
  }

  isInputConnected(index: number): boolean {
    return this.inputs[index]?.link != null
  }

  isOutputConnected(index: number): boolean {
    return Boolean(this.outputs[index]?.links?.length)
  }

  getInputLink(index: number): LLink | null {
    return this.graph?.getLink(this.inputs[index]?.link) ?? null
  }

  getInputNode(index: number): LGraphNode | null {
    return this.graph?.getNodeById(this.graph.getLink(this.inputs[index]?.link)?.origin_id) ?? null
  }

  getOutputNodes(index: number): LGraphNode[] {
    const { graph } = this
    const ids = this.outputs[index]?.links ?? []
    return ids.flatMap((id) => graph?.getNodeById(graph.getLink(id)?.target_id) ?? [])
  }

  getInputData(index: number): unknown {
    return this.getInputLink(index)?.data
  }

  setOutputData(index: number, data: unknown): void {
    for (const id of this.outputs[index]?.links ?? []) {
      const link = this.graph?.getLink(id)
      if (link) link.data = data
    }
  }

  // Widgets

  /** A string in place of `callback` or `options` names a property that follows the value. */
  addWidget(
    type: string,
    name: string,
    value: unknown,
    callback?: Widget['callback'] | string | null,
    options: WidgetOptions | string = {},
  ): Widget {
    const settings = typeof options === 'string' ? { property: options } : (options ?? {})
    const kind = type.toLowerCase()
    // Packs give a text no value, a number, or by a stray comma in Python a list.
    const isText = (kind === 'text' || kind === 'string') && !isRecord(value)
    const held = isText ? String(value ?? '') : value
    const widget: Widget = new BasicWidget(this, kind, name, held, settings)
    if (typeof callback === 'string') settings.property = callback
    else if (callback) widget.callback = callback
    return this.addCustomWidget(widget)
  }

  addCustomWidget<T extends Widget>(widget: T): T {
    this.widgets ??= []
    this.widgets.push(widget)
    this.setDirtyCanvas()
    return widget
  }

  removeWidget(widget: Widget): void {
    removeFrom(this.widgets ?? [], widget)
    contained('onRemove', () => widget.onRemove?.())
    this.setDirtyCanvas()
  }

  // Geometry

  computeSize(): Size {
    return minimumSize(this)
  }

  setSize(size: Readonly<Size>): void {
    this.size = [size[0], size[1]]
    contained('onResize', () => this.onResize?.(this.size))
    this.graph?.change()
  }

  arrange(): void {
    arrangeWidgets(this)
  }

  getBounding(out: Rect = [0, 0, 0, 0]): Rect {
    boundsOf(this, out)
    if (this.onBounding) contained('onBounding', () => this.onBounding?.(out))
    return out
  }

  isPointInside(x: number, y: number, margin = 0): boolean {
    return containsPoint(inflate(this.getBounding(), margin), x, y)
  }

  /** Override this, or the two below, to move slots. Painting and hit tests follow. */
  getConnectionPos(isInput: boolean, index: number, out: Point = [0, 0]): Point {
    return slotPosition(this, isInput, index, out)
  }

  getInputPos(index: number): Point {
    return this.getConnectionPos(true, index, [0, 0])
  }

  getOutputPos(index: number): Point {
    return this.getConnectionPos(false, index, [0, 0])
  }
}
