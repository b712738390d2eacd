import { contained } from '@/base/containment'
import { isRecord } from '@/base/exactJson'
import type { Point, Size } from '@/base/geometry'
import type { LGraphNode } from '../LGraphNode'
import type { GraphPointerEvent, GraphView } from '../view'
import { translatedInput } from '../translations'

/** The values of a `control_after_generate`. */
export const CONTROL_MODES = ['fixed', 'increment', 'decrement', 'randomize']

export interface WidgetOptions {
  min?: number
  max?: number
  /** Ten times the real step, as old extensions expect. */
  step?: number
  /** The real step. */
  step2?: number
  /** Decimals shown; 0 makes it an integer. */
  precision?: number
  /** Values are rounded to a multiple of this. */
  round?: number
  values?: unknown[] | ((widget: Widget, node?: LGraphNode) => unknown[])
  getOptionLabel?: (value: unknown) => string
  on?: string
  off?: string
  placeholder?: string
  /** A node property that follows the widget's value. */
  property?: string
  /** `false` keeps the value out of the prompt. It is still saved. */
  serialize?: boolean
  [key: string]: unknown
}

export interface WidgetEditContext {
  node?: LGraphNode
  canvas?: GraphView
  e?: GraphPointerEvent
}

/**
 * A control on a node. Extensions push plain objects onto `node.widgets`, so code that reads
 * widgets counts on nothing but this interface, and reads `value` afresh each time.
 */
export interface Widget {
  name: string
  type: string
  value?: unknown
  label?: string
  tooltip?: string
  options?: WidgetOptions
  hidden?: boolean
  advanced?: boolean
  disabled?: boolean
  /** `false` keeps the value out of the saved workflow. */
  serialize?: boolean
  /** Controls that belong to this one, such as a seed's `control_after_generate`. */
  linkedWidgets?: Widget[]
  /** Marks a `control_after_generate`, whatever its name. */
  isValueControl?: boolean
  /** Marks a combo whose value decides which widgets follow it. */
  reshapesNode?: boolean
  /** Makes `{a|b}` in the text a random choice when a prompt is made. */
  dynamicPrompts?: boolean
  /** Missing on the plain objects of extensions. */
  readonly node?: LGraphNode

  /** Set by layout: the top edge in node coordinates. */
  y?: number
  last_y?: number
  /** Set by layout: the height, with the gap below. */
  computedHeight?: number
  /** A fixed size. A height of -4 hides the widget. */
  computeSize?(width?: number): Size
  /** Makes the widget share the node's spare height. */
  computeLayoutSize?(node: LGraphNode): { minHeight: number; maxHeight?: number; minWidth?: number }

  /** After the user changes the value. */
  callback?(
    value: unknown,
    canvas?: GraphView,
    node?: LGraphNode,
    pos?: Point,
    event?: GraphPointerEvent,
  ): void
  draw?(
    context: CanvasRenderingContext2D,
    node: LGraphNode,
    width: number,
    y: number,
    height: number,
  ): void
  /** Gets `pointerdown`, `pointermove` and `pointerup`, with the position in node coordinates. */
  mouse?(event: GraphPointerEvent, local: Point, node: LGraphNode): unknown
  /** The value for the prompt, in place of `value`. May return a promise. */
  serializeValue?(node: LGraphNode, index: number): unknown
  /** Before each job of a batch is compiled. */
  beforeQueued?(context?: QueueContext): void
  /** After each job of a batch is fixed, which is before the server has it. */
  afterQueued?(context?: QueueContext): void
  onRemove?(): void
}

export interface QueueContext {
  /** Only some of the output nodes run. */
  isPartialExecution?: boolean
  /** Stands for the sweep that the job is a cell of. What is not swept must be alike in all. */
  sweep?: object
  /** For the control of a value that the job makes no use of. */
  isUnused?: boolean
}

/** What `addWidget` makes. `value` is an own, configurable property: extensions redefine it. */
export class BasicWidget {
  constructor(
    readonly node: LGraphNode,
    public type: string,
    public name: string,
    public value: unknown,
    public options: WidgetOptions,
  ) {}

  setValue(value: unknown, context?: WidgetEditContext): void {
    setWidgetValue(this.node, this, value, context)
  }
}

/** Whether an extension paints the widget. The `draw` that ours inherit is there to be wrapped. */
export function paintsItself(widget: Widget): boolean {
  const isOurs = widget.constructor === BasicWidget && !Object.hasOwn(widget, 'draw')
  return !isOurs && Boolean(widget.draw)
}

/** Extensions tell the user's choice from a script's by finding this name in the stack. */
const asUser = {
  inner_value_change(widget: Widget, value: unknown): void {
    widget.value = value
  },
}

/** Changes a value as the user would: callbacks run, and the change can be undone. */
export function setWidgetValue(
  node: LGraphNode,
  widget: Widget,
  value: unknown,
  context: WidgetEditContext = {},
): void {
  const previous = widget.value
  if (value === previous) return
  asUser.inner_value_change(widget, value)
  announceWidgetValue(node, widget, previous, context)
}

/** The second half of {@link setWidgetValue}, for callers that store the value themselves. */
export function announceWidgetValue(
  node: LGraphNode,
  widget: Widget,
  previous: unknown,
  { canvas, e }: WidgetEditContext = {},
): void {
  const property = widget.options?.property
  if (property) node.setProperty(property, widget.value)
  contained('callback', () =>
    widget.callback?.(widget.value, canvas, node, e && [e.canvasX, e.canvasY], e),
  )
  contained('onWidgetChanged', () =>
    node.onWidgetChanged?.(widget.name, widget.value, previous, widget),
  )
  node.graph?.change()
}

/**
 * Takes text as it is typed. It tells the graph nothing: a spell of typing is one undo step, so
 * call `graph.change()` when it is over.
 */
export function typeInWidget(node: LGraphNode, widget: Widget, text: string): void {
  const previous = widget.value
  widget.value = text
  contained('callback', () => widget.callback?.(widget.value, undefined, node))
  contained('onWidgetChanged', () =>
    node.onWidgetChanged?.(widget.name, widget.value, previous, widget),
  )
}

/** An entry of a combo's list is its value, or this. */
export const isLabelled = (entry: unknown): entry is { value: unknown; text?: unknown } =>
  isRecord(entry) && 'value' in entry

export const valueOfEntry = (entry: unknown): unknown => (isLabelled(entry) ? entry.value : entry)

export function comboEntries(widget: Widget, node?: LGraphNode): unknown[] {
  const values = widget.options?.values
  const list: unknown = typeof values === 'function' ? values(widget, node) : values
  return Array.isArray(list) ? list : Object.keys(list ?? {})
}

/** A name that the user gave is kept on the widget's input, since that is what files hold. */
/** What a combo's value can be. */
export function comboValues(widget: Widget, node?: LGraphNode): unknown[] {
  const entries = comboEntries(widget, node)
  return entries.some(isLabelled) ? entries.map(valueOfEntry) : entries
}

export function widgetLabel(widget: Widget): string {
  const input = widget.node?.inputs.find((slot) => slot.widget?.name === widget.name)
  return String(
    input?.label || translatedInput(widget.node, widget.name) || widget.label || widget.name || '',
  )
}
