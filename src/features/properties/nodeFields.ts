/** The controls that the panel shows for a node: for its widgets, and for its properties. */
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { kindOf, siteOf } from '@/canvas/widgets'
import type { Field } from '@/canvas/widgets/kinds'
import { jsonField, textField } from '@/canvas/widgets/simple'
import type { LGraphNode, Widget } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { isWidgetShown } from '@/graph/node/layout'
import { fieldView, type FieldView } from '@/ui/widgets/fieldView'

/** Subgraph nodes keep this in step with their promoted widgets themselves. */
const MANAGED_PROPERTIES = ['proxyWidgets']

/** A widget with an editor of its own is still a value that can be typed, if it is saved. */
function fieldOf(widget: Widget): Field | undefined {
  const { field, showsResults } = kindOf(widget)
  if (field || showsResults || widget.serialize === false) return field
  return typeof widget.value === 'string' ? textField : jsonField
}

export function widgetFields(canvas: LGraphCanvas, node: LGraphNode): FieldView[] {
  return (node.widgets ?? []).flatMap((widget) => {
    const isHidden = !isWidgetShown(widget) || (widget.computeSize?.(node.size[0])[1] ?? 1) <= 0
    const field = isHidden ? undefined : fieldOf(widget)
    return field ? fieldView(siteOf(canvas, node, widget), field) : []
  })
}

/** A widget on no node, whose edits go to the property. A class may describe it as `@name`. */
function widgetFor(node: LGraphNode, name: string): Widget {
  const value = node.properties[name]
  const described: unknown = Reflect.get(node.statics, `@${name}`)
  const values =
    isRecord(described) && Array.isArray(described.values) ? described.values : undefined
  const types: Record<string, string> = { boolean: 'toggle', number: 'number', string: 'text' }
  return {
    name: `property:${name}`,
    label: name,
    type: values ? 'combo' : (types[typeof value] ?? 'json'),
    value,
    options: { property: name, values },
  }
}

/** Returns a reader whose widgets stay the same objects, so that their controls keep the focus. */
export function propertyFields(canvas: LGraphCanvas, node: LGraphNode): () => FieldView[] {
  const widgets = new Map<string, Widget>()
  return () =>
    Object.keys(node.properties)
      .filter((name) => !MANAGED_PROPERTIES.includes(name))
      .map((name) => {
        const widget = Object.assign(widgets.get(name) ?? {}, widgetFor(node, name))
        widgets.set(name, widget)
        const view = fieldView(siteOf(canvas, node, widget), kindOf(widget).field)
        return widget.type === 'number' ? { ...view, text: String(widget.value) } : view
      })
}
