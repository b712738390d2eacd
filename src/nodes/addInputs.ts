/** Turns declared inputs into slots and widgets. */
import type { InputSlot, LGraphNode, Widget } from '@/graph'
import { Shape } from '@/graph/constants'
import { nodeHost } from './host'
import { isSocketOnly, type DeclaredInput } from './inputSpecs'
import { widgetFactory, type MadeWidget, type WidgetFactory } from './widgets/ComfyWidgets'

export function factoryOf({ name, type, options }: DeclaredInput): WidgetFactory | undefined {
  return widgetFactory(options.widgetType ?? type, name)
}

export const hasWidget = (input: DeclaredInput): boolean =>
  !isSocketOnly(input) && factoryOf(input) !== undefined

export function addSocket(node: LGraphNode, input: DeclaredInput, type = input.type): InputSlot {
  const slot = node.addInput(input.name, type)
  const shownName = input.options.display_name ?? shortName(input)
  if (shownName !== undefined) slot.localized_name = shownName
  if (input.optional) slot.shape = Shape.Hollow
  return slot
}

/** The last part of a dotted name, which is all that needs showing. */
function shortName({ name }: DeclaredInput): string | undefined {
  return name.includes('.') ? name.slice(name.lastIndexOf('.') + 1) : undefined
}

function describe(widget: Widget, input: DeclaredInput): void {
  const { display_name = shortName(input), tooltip, advanced, hidden } = input.options
  if (display_name) widget.label ??= display_name
  if (tooltip) widget.tooltip ??= tooltip
  for (const part of advanced || hidden ? [widget, ...(widget.linkedWidgets ?? [])] : []) {
    if (advanced) part.advanced = true
    if (hidden) part.hidden = true
  }
}

/** Adds the widget, and the socket through which a link can feed it. */
export function addWidgetInput(
  node: LGraphNode,
  input: DeclaredInput,
  factory = factoryOf(input),
): MadeWidget {
  const result = factory?.(node, input.name, input.spec, nodeHost.app) ?? {}
  const made: MadeWidget = 'name' in result ? { widget: result } : result
  const widget = made.widget ?? node.widgets?.findLast(({ name }) => name === input.name)
  if (widget) describe(widget, input)
  if (!input.options.socketless && widget?.type !== 'button') {
    addSocket(node, input).widget = { name: input.name }
  }
  return { ...made, widget }
}
