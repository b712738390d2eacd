import { cloneJson, copyValue, isRecord, stringifyJson } from '@/base/exactJson'
import type { LGraph, LGraphNode, NodeId, SerializedNode } from '@/graph'
import { hasOwnConfigure } from '@/graph/history/restore'
import { expectSavedData } from '@/graph/node/serialization'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { CONTROL_NAME } from '@/graph/widgets/guessedWidgets'
import { SEED_NAMES } from '@/nodes/widgets/basic'

type Values = Record<string, unknown>

/** The real node will have a control after its seed, and expects a value for it in the list. */
function withSeedControl(values: Values): Values {
  const all: Values = {}
  for (const name of Object.keys(values)) {
    copyValue(values, name, all)
    if (SEED_NAMES.has(name)) all[CONTROL_NAME] ??= 'fixed'
  }
  return all
}

/** A pack numbers its rows anew, and may add members to them. */
export function holdsValue({ widgets = [] }: LGraphNode, name: string, value: unknown): boolean {
  const isAlike = (held: unknown): boolean =>
    isRecord(held) &&
    isRecord(value) &&
    Object.keys(value).every((key) => stringifyJson(held[key]) === stringifyJson(value[key]))
  return widgets.some((widget) => widget.name === name || isAlike(widget.value))
}

function countHomeless(node: LGraphNode, values: Values): number {
  const hasSocket = (name: string): boolean => node.inputs.some((input) => input.name === name)
  return Object.keys(values).filter(
    (name) => !hasSocket(name) && !holdsValue(node, name, values[name]),
  ).length
}

/**
 * Adds a node that has a prompt's values. A pack's script may make widgets only when it finds their
 * values in a saved node, so those are offered in each form that packs save, and the best is kept.
 */
export function addConfiguredNode(
  graph: LGraph,
  { id, type }: { id: NodeId; type: string },
  values: Values,
): LGraphNode {
  function add(form: Partial<SerializedNode> = {}): LGraphNode {
    const node = graph.add(Object.assign(graph.createNode({ id, type }), { id }))
    const named = node instanceof PlaceholderNode ? withSeedControl(values) : values
    expectSavedData(node)
    node.configure({ id, type, widgets_values_named: named, ...cloneJson(form) })
    // Whatever the script made of a list's order, a value belongs to the widget of its name.
    for (const widget of form.widgets_values ? (node.widgets ?? []) : []) {
      const value = values[widget.name]
      if (value !== undefined && !isRecord(value)) copyValue(values, widget.name, widget, 'value')
    }
    return node
  }

  let node = add()
  let best = { homeless: countHomeless(node, values), form: {} }
  if (best.homeless === 0 || !isScripted(node)) return node
  for (const widgets_values of [values, Object.values(values)]) {
    const form = { widgets_values } as Partial<SerializedNode>
    graph.remove(node)
    try {
      const homeless = countHomeless((node = add(form)), values)
      if (homeless < best.homeless) best = { homeless, form }
    } catch {
      // The script expects the other form.
      node = graph.getNodeById(id) ?? node
    }
  }
  graph.remove(node)
  return add(best.form)
}

const isScripted = (node: LGraphNode): boolean => Boolean(node.onConfigure) || hasOwnConfigure(node)
