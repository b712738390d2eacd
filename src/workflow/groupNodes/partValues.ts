/** A group node lists the widget values of all its parts in one run. This hands them back. */
import { LGraph, type SerializedNode, type Widget } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { addSavedNodes } from '@/graph/graphSerialization'
import type { GroupDefinition } from './GroupDefinition'

/** A place in a part's list of values. */
interface Place {
  values: unknown[]
  index: number
  /** A socket in an editor that could turn widgets into sockets. */
  isConverted: boolean
  /** By another part. */
  isFed: boolean
}

/** The widgets of each part, as its node makes them. */
export function widgetsOfParts(parts: SerializedNode[]): Widget[][] {
  const graph = new LGraph()
  addSavedNodes(graph, parts)
  const widgets = graph.nodes.map(
    (node) => node.widgets?.filter(({ serialize }) => serialize !== false) ?? [],
  )
  graph.clear()
  return widgets
}

/** The lengths come from the file and not from today's definitions, which may have grown. */
function placesOf(group: GroupDefinition, widgets: Widget[][]): Place[] {
  return group.parts.flatMap(({ widgets_values: values, inputs = [] }, part) => {
    if (!Array.isArray(values)) return []
    return values.map((_, index) => {
      const own = widgets[part][index]
      const owner = widgets[part].find(({ linkedWidgets }) => linkedWidgets?.includes(own)) ?? own
      const input = owner ? inputs.findIndex(({ widget }) => widget?.name === owner.name) : -1
      return { values, index, isConverted: input >= 0, isFed: group.isFed(part, input) }
    })
  })
}

/** Says whether the values could be placed. If not, the parts keep those they were grouped with. */
export function distributeValues(
  group: GroupDefinition,
  widgets: Widget[][],
  given: unknown[],
): boolean {
  const all = placesOf(group, widgets)
  const free = all.filter(({ isFed }) => !isFed)
  const plain = free.filter(({ isConverted }) => !isConverted)
  const converted = free.filter(({ isConverted }) => isConverted)
  // Editors of different years wrote different orders. The first that fits is the one.
  const orders = [[...plain, ...converted], free, all, plain]
  const hasKindOf = ({ values, index }: Place, value: unknown): boolean =>
    value == null || values[index] == null || typeof value === typeof values[index]
  const fits = (order: Place[]): boolean =>
    order.length <= given.length && order.every((place, at) => hasKindOf(place, given[at]))

  const order =
    orders.find((order) => order.length === given.length && fits(order)) ??
    orders.find((order) => fits(order) && given.slice(order.length).every((value) => !value))
  order?.forEach(
    ({ values, index }, at) => given[at] != null && copyValue(given, at, values, index),
  )
  return order !== undefined || given.length === 0
}
