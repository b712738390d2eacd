/** Lists of widget values as earlier editors wrote them. */
import type { LGraphNode, Widget } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { canHold } from '@/graph/widgets/matchValues'
import { respellValue, restoreWidgetValues, type SavedValues } from '@/graph/widgets/savedValues'
import { comboValues } from '@/graph/widgets/Widget'
import { hasWidget } from './addInputs'
import { isSocketOnly, type DeclaredInput } from './inputSpecs'
import { factoryOf } from './widgets/widgetInputs'

const OLD_SAMPLER_PREFIX = 'sample_'

/** A `forceInput` once had a hidden widget, and so a place in the list. Its value is set aside. */
function withoutForcedInputs(
  node: LGraphNode,
  inputs: DeclaredInput[],
  values: unknown[],
): SavedValues | undefined {
  const widgets = node.widgets ?? []
  const places = inputs.flatMap((input): (Widget | string)[] => {
    if (!hasWidget(input)) return isSocketOnly(input) && factoryOf(input) ? [input.name] : []
    const widget = widgets.find(({ name }) => name === input.name)
    return widget ? [widget, ...(widget.linkedWidgets ?? [])] : []
  })
  const fits = places.every((place, at) => typeof place === 'string' || canHold(place, values[at]))
  if (places.length !== values.length || !fits) return undefined
  const named = {}
  places.forEach((place, at) =>
    copyValue(values, at, named, typeof place === 'string' ? place : place.name),
  )
  return { widgets_values_named: named }
}

/** A seed's control was once a switch, and samplers' names had a prefix. */
function modernSpelling(widget: Widget): string | undefined {
  const { value } = widget
  if (widget.isValueControl && typeof value === 'boolean') return value ? 'randomize' : 'fixed'
  if (widget.name !== 'sampler_name' || !String(value).startsWith(OLD_SAMPLER_PREFIX))
    return undefined
  const name = String(value).slice(OLD_SAMPLER_PREFIX.length)
  return comboValues(widget).includes(name) ? name : undefined
}

/** `restoreWidgetValues`, for a node that has a definition. */
export function restoreAnyValues(
  node: LGraphNode,
  inputs: () => DeclaredInput[],
  saved: SavedValues,
): void {
  const { widgets = [] } = node
  const { widgets_values: values, widgets_values_named: named } = saved
  const isLonger = !named && Array.isArray(values) && values.length > widgets.length
  restoreWidgetValues(node, (isLonger && withoutForcedInputs(node, inputs(), values)) || saved)
  for (const widget of widgets) {
    const spelling = modernSpelling(widget)
    if (spelling) respellValue(widget, spelling)
  }
}
