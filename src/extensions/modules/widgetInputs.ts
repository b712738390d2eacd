/** The definition of a widget, as read from and written to the slot that feeds it. */
import type { InputSlot, LGraphNode, Widget } from '@/graph'
import { nodeDefOf, type InputSpec } from '@/nodes'
import { PrimitiveNode } from '@/nodes/virtual/PrimitiveNode'
import { canvas } from '../editor'
import { addHidden } from '../litegraph/addMembers'
import { GET_CONFIG } from '../litegraph/widgetInputs'

export { PrimitiveNode }

const ownerOf = (slot: InputSlot): LGraphNode | undefined =>
  canvas.graph.nodes.find(({ inputs }) => inputs.includes(slot))

export function getWidgetConfig(slot: InputSlot): InputSpec {
  const given = slot.widget && (Reflect.get(slot.widget, GET_CONFIG)?.() as InputSpec | undefined)
  if (given) return given
  const node = ownerOf(slot)
  const { required, optional } = (node && nodeDefOf(node)?.input) ?? {}
  return { ...required, ...optional }[slot.widget?.name ?? slot.name] ?? ['*', {}]
}

/** A primitive that feeds the slot takes the widget's new form. */
export function setWidgetConfig(slot: InputSlot, config?: InputSpec): void {
  if (!slot.widget) return
  addHidden(slot.widget, { [GET_CONFIG]: () => config })
  const node = slot.link == null ? undefined : ownerOf(slot)
  const source = node?.getInputNode(node.inputs.indexOf(slot))
  if (source instanceof PrimitiveNode) source.recreateWidget()
}

/** Every widget has a socket already, so this only finds it. */
export function convertToInput(node: LGraphNode, widget: Widget): InputSlot | undefined {
  return node.inputs.find((slot) => slot.widget?.name === widget.name)
}

/** The definition that suits both the slot and `other`, or `false` if there is none. */
export function mergeIfValid(
  slot: InputSlot,
  [type, options = {}]: InputSpec,
): { customConfig: object } | false {
  const [ownType, own = {}] = getWidgetConfig(slot)
  if (Array.isArray(ownType) && Array.isArray(type)) {
    const shared = ownType.filter((value) => type.includes(value))
    return shared.length > 0 && { customConfig: { ...own, options: shared } }
  }
  if (ownType !== type && ownType !== '*') return false
  const min = Math.max(Number(own.min ?? -Infinity), Number(options.min ?? -Infinity))
  const max = Math.min(Number(own.max ?? Infinity), Number(options.max ?? Infinity))
  const range = Object.entries({ min, max }).filter(([, limit]) => Number.isFinite(limit))
  return min <= max && { customConfig: { ...options, ...own, ...Object.fromEntries(range) } }
}
