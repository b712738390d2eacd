import { copyValue } from '../exactJson'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedNode } from '../serialized'
import type { Widget } from './Widget'

const savedWidgets = (node: LGraphNode): Widget[] =>
  (node.widgets ?? []).filter((widget) => widget.serialize !== false)

export function saveWidgetValues(node: LGraphNode, saved: SerializedNode): void {
  if (!node.serialize_widgets) return
  const values: unknown[] = []
  savedWidgets(node).forEach((widget, index) => copyValue(widget, 'value', values, index))
  saved.widgets_values = values
}

export function restoreWidgetValues(node: LGraphNode, saved: SerializedNode): void {
  const values = saved.widgets_values
  if (!Array.isArray(values)) return
  savedWidgets(node)
    .slice(0, values.length)
    .forEach((widget, index) => copyValue(values, index, widget, 'value'))
}

export const valueDoubts = (_node: LGraphNode): string[] => []
