/** Lists of widget values as earlier editors wrote them. */
import type { LGraphNode, Widget } from '@/graph'
import { cloneJson, copyValue } from '@/graph/exactJson'
import { canHold } from '@/graph/widgets/matchValues'
import type { SavedValues } from '@/graph/widgets/savedValues'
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
function withNewSpellings(node: LGraphNode, values: unknown[]): unknown[] {
  let respelled = values
  node.widgets?.forEach((widget, at) => {
    const value = values[at]
    let spelling: string | undefined
    if (
      widget.isValueControl &&
      typeof value === 'boolean' &&
      values.length === node.widgets?.length
    ) {
      spelling = value ? 'randomize' : 'fixed'
    } else if (widget.name === 'sampler_name' && String(value).startsWith(OLD_SAMPLER_PREFIX)) {
      const name = String(value).slice(OLD_SAMPLER_PREFIX.length)
      if (comboValues(widget).includes(name)) spelling = name
    }
    if (spelling) respelled = Object.assign(cloneJson(respelled), { [at]: spelling })
  })
  return respelled
}

export function modernValues(
  node: LGraphNode,
  inputs: () => DeclaredInput[],
  saved: SavedValues,
): SavedValues {
  const values = saved.widgets_values
  if (!Array.isArray(values) || saved.widgets_values_named) return saved
  const isLonger = values.length > (node.widgets?.length ?? 0)
  return (
    (isLonger && withoutForcedInputs(node, inputs(), values)) || {
      inputs: saved.inputs,
      widgets_values: withNewSpellings(node, values),
    }
  )
}
