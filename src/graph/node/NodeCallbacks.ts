import type { Point, Rect, Size } from '@/base/geometry'
import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import type { LLink } from '../LLink'
import type { SerializedNode } from '../serialized'
import type { InputSlot, OutputSlot, Slot, SlotType } from '../slots'
import type { GraphPointerEvent, GraphView } from '../view'
import type { Widget } from '../widgets/Widget'

type PointerCallback = (event: GraphPointerEvent, local: Point, canvas: GraphView) => unknown
type TitleArguments = [context: CanvasRenderingContext2D, height: number, size: Size, scale: number]
type DrawCallback = (context: CanvasRenderingContext2D, canvas: GraphView) => void

/**
 * What a node class or an extension may supply. They are declared, never defined, so that one on
 * a subclass's prototype is not hidden by an own `undefined`.
 */
export abstract class NodeCallbacks {
  /** After construction by `createNode`, before any saved data is applied. */
  onNodeCreated?(): void
  /** When it has an id and a graph. While a workflow opens, this is before `onConfigure`. */
  onAdded?(graph: LGraph): void
  onRemoved?(): void
  /** Takes the place of the usual reading of widget values. The slots are in place by then. */
  readValues?(saved: SerializedNode): void
  /** Takes the place of the usual saving of widget values. */
  writeValues?(saved: SerializedNode): void
  /** After saved data is applied. Other nodes may not have theirs yet. */
  onConfigure?(saved: SerializedNode): void
  /** After every node of the workflow has its saved data. */
  onGraphConfigured?(): void
  /** After every node has heard `onGraphConfigured`. */
  onAfterGraphConfigured?(): void
  /** May add to `saved`. Runs for undo too, so it must not change the node. */
  onSerialize?(saved: SerializedNode): void
  /** Return `false` to keep the previous value. */
  onPropertyChanged?(name: string, value: unknown, previous: unknown): unknown
  onWidgetChanged?(name: string, value: unknown, previous: unknown, widget: Widget): void
  onResize?(size: Size): void
  /** May change the box in which the node is painted and takes presses. */
  onBounding?(box: Rect): void

  onInputAdded?(input: InputSlot): void
  onOutputAdded?(output: OutputSlot): void
  onInputRemoved?(index: number, input: InputSlot): void
  onOutputRemoved?(index: number, output: OutputSlot): void

  /** Before a link is made. Return `false` to refuse it. */
  onConnectInput?(
    index: number,
    type: SlotType,
    output: OutputSlot,
    source: LGraphNode,
    sourceIndex: number,
  ): unknown
  /** Before a link is made. Return `false` to refuse it. */
  onConnectOutput?(
    index: number,
    type: SlotType,
    input: InputSlot,
    target: LGraphNode,
    targetIndex: number,
  ): unknown
  /** After a link is made or removed, and for each slot when saved data is applied. */
  onConnectionsChange?(
    side: number,
    index: number,
    connected: boolean,
    link: LLink | null,
    slot: Slot,
  ): void

  /** On a virtual node, before each prompt is made. */
  applyToGraph?(): void
  /** On a virtual node: the output, in any graph, that one of its own stands for. */
  resolveVirtualOutput?(slot: number): { node: LGraphNode; slot: number } | undefined
  /** May change the inputs that are about to go into a prompt, for one use of the node. */
  onPromptInputs?(inputs: Record<string, unknown>): void

  /** Once for each `runStep`, after the nodes that feed it. */
  onExecute?(): void
  onStart?(): void
  onStop?(): void

  /** When the server sends the node's result. */
  onExecuted?(output: Record<string, unknown>): void
  onExecutionStart?(): void
  /** After the server's definitions have been fetched again. */
  refreshComboInNode?(defs: object): void

  /** In node coordinates, over the body and under the slots and widgets. */
  declare onDrawBackground?: DrawCallback
  /** In node coordinates, after `onDrawBackground`. */
  declare onDrawForeground?: DrawCallback
  /** Over the title's bar and under its text. */
  onDrawTitleBar?(...args: [...TitleArguments, colour: string]): void
  onDrawTitleBox?(...args: TitleArguments): void
  onDrawTitleText?(...args: [...TitleArguments, font: string, isSelected: boolean]): void
  /** Return `true` to keep the press from starting a drag. */
  declare onMouseDown?: PointerCallback
  declare onMouseMove?: PointerCallback
  declare onMouseUp?: PointerCallback
  declare onDblClick?: PointerCallback
  onMouseEnter?(event: GraphPointerEvent): void
  onMouseLeave?(event: GraphPointerEvent): void
  /** While the node is selected and the canvas has the focus. */
  onKeyDown?(event: KeyboardEvent): void
  onKeyUp?(event: KeyboardEvent): void
  onSelected?(): void
  onDeselected?(): void
  /** Return `true` if the node would take what is being dragged. */
  onDragOver?(event: DragEvent): unknown
  /** Return `true` if the node took the drop. */
  onDragDrop?(event: DragEvent): unknown
  pasteFile?(file: File): unknown
}
