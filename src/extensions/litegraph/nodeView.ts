/** What packs expect to know and change of how a node is shown. */
import { cornerAt, slotAt } from '@/canvas/hitTest'
import { describeSlot, type SlotUnderMenu } from '@/canvas/menu/GraphMenus'
import { progressOf } from '@/canvas/paint/node'
import { fillRounded } from '@/canvas/paint/shapes'
import { nodeColours, palette } from '@/canvas/palette'
import { LGraphNode, LiteGraph, type Point, type Size } from '@/graph'
import { Shape, TitleMode } from '@/graph/constants'
import { useEditor } from '@/stores/editor'
import { defineField } from '@/base/defineField'
import { addMembers } from './addMembers'
import { showBadges, type Badges } from './badges'
import { snapToGrid } from './graph'

const CORNER_REACH = 15
const PICTURE_HEIGHT = 220

export class NodeViewAdditions extends LGraphNode {
  get width(): number {
    return this.getBounding()[2]
  }

  get height(): number {
    return this.getBounding()[3]
  }

  get collapsed(): boolean {
    return Boolean(this.flags.collapsed)
  }

  get title_mode(): number {
    return this.statics.title_mode ?? TitleMode.Normal
  }

  get selected(): boolean {
    return useEditor().canvas.selection.has(this)
  }

  set selected(isSelected: boolean) {
    if (Boolean(isSelected) !== this.selected) useEditor().canvas.selection.toggle(this)
  }

  get is_selected(): boolean {
    return this.selected
  }

  set is_selected(isSelected: boolean) {
    this.selected = isSelected
  }

  get mouseOver(): boolean {
    return useEditor().canvas.node_over === this
  }

  /** From 0 to 1 while the node runs. Packs also set it, to show work of their own. */
  get progress(): number | undefined {
    const status = useEditor().canvas.statuses.get(this)
    return status?.state === 'running' ? (status.progress ?? 0) : undefined
  }

  set progress(progress: number | undefined) {
    const { canvas } = useEditor()
    if (progress === this.progress) return
    const state = progress == null ? undefined : 'running'
    canvas.statuses.set(this, { ...canvas.statuses.get(this), state, progress })
    canvas.invalidateNode(this)
  }

  get badges(): Badges {
    return (this.badges = [])
  }

  set badges(badges: Badges) {
    defineField(this, 'badges', badges)
    showBadges(useEditor().canvas)
  }

  get strokeStyles(): Record<string, unknown> {
    return defineField(this, 'strokeStyles', {})
  }

  get renderingShape(): number {
    return this.shape ?? Shape.Round
  }

  get renderingColor(): string {
    return nodeColours(this).title
  }

  get renderingBgColor(): string {
    return nodeColours(this).body
  }

  get renderingBoxColor(): string {
    return this.boxcolor ?? LiteGraph.NODE_DEFAULT_BOXCOLOR
  }

  setColorOption(option: { color: string; bgcolor: string } | null): void {
    this.color = option?.color
    this.bgcolor = option?.bgcolor
    this.graph?.change()
  }

  drawTitleBarBackground(context: CanvasRenderingContext2D): void {
    const { NODE_TITLE_HEIGHT: height, ROUND_RADIUS: radius } = LiteGraph
    const corners = this.collapsed ? radius : [radius, radius, 0, 0]
    fillRounded(context, [0, -height, this.width, height], corners, this.renderingColor)
  }

  drawProgressBar(context: CanvasRenderingContext2D): void {
    const share = progressOf(useEditor().canvas, this)
    if (share) fillRounded(context, [0, 0, this.width * share, 6], 0, palette.success)
  }

  getSlotPosition(index: number, isInput: boolean): Point {
    return isInput ? this.getInputPos(index) : this.getOutputPos(index)
  }

  getSlotInPosition(x: number, y: number): SlotUnderMenu | null {
    const hit = slotAt(this, [x, y])
    return hit?.kind === 'slot' ? describeSlot(hit) : null
  }

  inResizeCorner(x: number, y: number): boolean {
    const corner = this.isPointInside(x, y) && cornerAt(this.getBounding(), [x, y], CORNER_REACH)
    return Boolean(corner && corner[0] > 0 && corner[1] > 0)
  }

  updateArea(): void {
    this.arrange()
  }

  expandToFitContent(): void {
    this.setSize(this.computeSize().map((least, axis) => Math.max(least, this.size[axis])) as Size)
  }

  setSizeForImage(): void {
    if (this.size[1] < PICTURE_HEIGHT) this.setSize([this.size[0], PICTURE_HEIGHT])
  }

  setPos(x: number | Point, y = 0): void {
    this.pos = typeof x === 'number' ? [x, y] : [x[0], x[1]]
    this.graph?.change()
  }

  move(dx: number, dy: number): void {
    if (!this.pinned) this.setPos(this.pos[0] + dx, this.pos[1] + dy)
  }

  snapToGrid(size?: number): void {
    snapToGrid(this, size)
  }

  alignToGrid(): void {
    snapToGrid(this)
  }

  pin(isPinned = !this.pinned): void {
    this.flags.pinned = isPinned || undefined
    this.graph?.change()
  }

  unpin(): void {
    this.pin(false)
  }

  captureInput(captures: boolean): void {
    const { canvas } = useEditor()
    if (captures) canvas.node_capturing_input = this
    else if (canvas.node_capturing_input === this) canvas.node_capturing_input = null
  }
}

export function completeNodeViews(): void {
  addMembers(NodeViewAdditions)
}
