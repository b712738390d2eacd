/** The fields of the canvas that packs read and write, as views of the editor's own state. */
import { DragAndScale } from '@/canvas/DragAndScale'
import { FULL_DETAIL_SCALE } from '@/canvas/detail'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { afterPointerDown, beforePointerDown, beforePointerUp } from '@/canvas/lifecycle'
import { font } from '@/canvas/paint/text'
import { palette, typeColours } from '@/canvas/palette'
import { LGraphGroup, LGraphNode, LiteGraph, type LGraph, type Point, type Rect } from '@/graph'
import { useEditor } from '@/stores/editor'
import { addFields, addHidden, addMembers } from './addMembers'

/** Packs read these and put them back. Weft paints no shadows or borders for them to turn off. */
const LOOKS = {
  editor_alpha: 1,
  highquality_render: true,
  render_shadows: false,
  render_connections_border: false,
  render_curved_connections: true,
  connections_width: 3,
  low_quality_zoom_threshold: FULL_DETAIL_SCALE,
  default_connection_color_byType: typeColours,
  default_connection_color_byTypeOff: typeColours,
}

let isDragRequested = false

/** Whether a pack has set `isDragging`, which is how it has the selection follow the pointer. */
export function takeDragRequest(): boolean {
  const wasRequested = isDragRequested
  isDragRequested = false
  return wasRequested
}

/** Packs expect `slot_index` on an output that a link is dragged from. It is not saved. */
function numberOutputs(node: LGraphNode): void {
  node.outputs.forEach((output, slot_index) => {
    if (!Object.keys(output).includes('slot_index')) addHidden(output, { slot_index })
  })
}

export class StateAdditions extends LGraphCanvas {
  declare pointer_is_down: boolean
  declare last_mouseclick: number
  declare selected_group: LGraphGroup | null

  get subgraph(): LGraph | undefined {
    return this.graph.isRootGraph ? undefined : this.graph
  }

  get visible_area(): Rect {
    return this.ds.visible_area
  }

  /** In window coordinates. */
  get mouse(): Point {
    const [x, y] = this.toClientRect([...this.graph_mouse, 0, 0])
    return [x, y]
  }

  get last_mouse(): Point {
    return this.mouse
  }

  get last_mouse_position(): Point {
    return this.mouse
  }

  get canvas_mouse(): Point {
    return this.graph_mouse
  }

  get pointer(): { isDown: boolean; dragStarted: boolean } {
    return { isDown: this.pointer_is_down, dragStarted: this.input.gesture !== undefined }
  }

  get isDragging(): boolean {
    return this.input.gesture?.kind === 'moving'
  }

  set isDragging(isDragging: boolean) {
    isDragRequested = isDragging
  }

  get dragging_canvas(): boolean {
    return this.input.gesture?.kind === 'panning'
  }

  /** A pack that has used a press for itself clears this, so that the press does nothing else. */
  set dragging_canvas(isDragging: boolean) {
    if (!isDragging && (this.dragging_canvas || !this.input.gesture)) this.input.cancel()
  }

  get selected_group_moving(): boolean {
    return this.isDragging && this.input.gesture?.subject instanceof LGraphGroup
  }

  get resizing_node(): LGraphNode | null {
    const { kind, subject } = this.input.gesture ?? {}
    return kind === 'resizing' && subject instanceof LGraphNode ? subject : null
  }

  get node_dragged(): LGraphNode | null {
    const subject = this.input.gesture?.subject
    return this.isDragging && subject instanceof LGraphNode ? subject : null
  }

  get dirty_canvas(): boolean {
    return this.isFramePending
  }

  set dirty_canvas(isDirty: boolean) {
    if (isDirty) this.setDirty()
  }

  get dirty_bgcanvas(): boolean {
    return this.dirty_canvas
  }

  set dirty_bgcanvas(isDirty: boolean) {
    this.dirty_canvas = isDirty
  }

  /** There is one canvas, for the background too. */
  get bgcanvas(): HTMLCanvasElement {
    return this.canvas
  }

  get bgctx(): CanvasRenderingContext2D {
    return this.ctx
  }

  get title_text_font(): string {
    return font(LiteGraph.NODE_TEXT_SIZE)
  }

  get inner_text_font(): string {
    return font(LiteGraph.NODE_SUBTEXT_SIZE)
  }

  get default_connection_color(): Record<string, string> {
    const colour = LiteGraph.LINK_COLOR
    return { input_off: colour, input_on: colour, output_off: colour, output_on: colour }
  }
}

export class ViewAdditions extends DragAndScale {
  get element(): HTMLCanvasElement {
    return useEditor().canvas.canvas
  }

  toCanvasContext(context: CanvasRenderingContext2D): void {
    context.scale(this.scale, this.scale)
    context.translate(this.offset[0], this.offset[1])
  }

  reset(): void {
    this.set(1, [0, 0])
  }
}

function followPresses(): void {
  beforePointerDown.on((canvas) => addFields(canvas, { pointer_is_down: true }))
  afterPointerDown.on((canvas, { canvasX, canvasY }) => {
    const node = canvas.graph.getNodeOnPos(canvasX, canvasY)
    canvas.current_node = node ?? canvas.current_node
    if (node?.onConnectionsChange) numberOutputs(node)
    addFields(canvas, {
      selected_group: (!node && canvas.graph.getGroupOnPos(canvasX, canvasY)) || null,
      last_mouseclick: performance.now(),
    })
  })
  beforePointerUp.on((canvas) =>
    addFields(canvas, { pointer_is_down: false, selected_group: null }),
  )
}

/** Makes a field of the canvas another name for `holder[key]`. */
function alias<Holder>(
  canvas: LGraphCanvas,
  name: string,
  holder: Holder,
  key: keyof Holder,
): void {
  addHidden(canvas, {
    get [name](): unknown {
      return holder[key]
    },
    set [name](value: Holder[keyof Holder]) {
      if (value === holder[key]) return
      holder[key] = value
      canvas.setDirty()
    },
  })
}

export function completeCanvasState(canvas: LGraphCanvas): void {
  addMembers(StateAdditions)
  addMembers(ViewAdditions)
  addFields(canvas, { ...LOOKS, pointer_is_down: false, last_mouseclick: 0, selected_group: null })
  followPresses()
  alias(canvas, 'align_to_grid', canvas.options, 'alwaysSnap')
  alias(canvas, 'links_render_mode', canvas.options, 'linkStyle')
  alias(canvas, 'read_only', canvas.options, 'locked')
  alias(canvas, 'zoom_speed', canvas.options, 'zoomSpeed')
  alias(canvas, 'clear_background_color', palette, 'background')
  alias(canvas, 'default_link_color', LiteGraph, 'LINK_COLOR')
  alias(canvas, 'node_title_color', LiteGraph, 'NODE_TITLE_COLOR')
  alias(canvas, 'round_radius', LiteGraph, 'ROUND_RADIUS')
}
