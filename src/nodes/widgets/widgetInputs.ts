import type { LGraphNode, Widget } from '@/graph'
import { nodeHost } from '../host'
import type { DeclaredInput } from '../inputSpecs'
import { addSocket, shownName } from '../sockets'
import { widgetFactory, type WidgetFactory } from './ComfyWidgets'

export function factoryOf({ name, type, options }: DeclaredInput): WidgetFactory | undefined {
  return widgetFactory(options.widgetType ?? type, name)
}

function describe(widget: Widget, input: DeclaredInput): void {
  const { tooltip, advanced, hidden } = input.options
  const label = shownName(input)
  if (label) widget.label ??= label
  if (tooltip) widget.tooltip ??= tooltip
  if (!advanced && !hidden) return
  for (const part of [widget, ...(widget.linkedWidgets ?? [])]) {
    if (advanced) part.advanced = true
    if (hidden) part.hidden = true
  }
}

/** Adds the widget, and the socket through which a link can feed it. */
export function addWidgetInput(
  node: LGraphNode,
  input: DeclaredInput,
  factory = factoryOf(input),
): Widget | undefined {
  const made = factory?.(node, input.name, input.spec, nodeHost.app) ?? {}
  const given = 'name' in made ? made : made.widget
  const widget = given ?? node.widgets?.findLast(({ name }) => name === input.name)
  if (widget) describe(widget, input)
  if (!input.options.socketless && widget?.type !== 'button') {
    addSocket(node, input).widget = { name: input.name }
  }
  return widget
}
