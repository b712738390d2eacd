/** Puts in the successors that the server names for node types which it no longer has. */
import { LiteGraph, type LGraph, type LGraphNode, type LLink, type Widget } from '@/graph'
import { replaceNode } from '@/graph/editing/replaceNode'
import { copyValue, isRecord } from '@/base/exactJson'
import { instancesOf } from '@/graph/subgraph/traversal'
import { CONTROL_NAME } from '@/graph/widgets/guessedWidgets'
import { isUnnamedKey, restoreWidgetValues } from '@/graph/widgets/savedValues'
import { announceWidgetValue } from '@/graph/widgets/Widget'

export interface Replacement {
  type: string
  /** The names of the old node's saved values, in order. */
  valueNames?: string[]
  /** By the new input's name: the old input that it continues, or a value to set. */
  inputs: { name: string; from?: string; value?: unknown }[]
  /** The new index of each old output. Without it, outputs keep their places. */
  outputs?: Map<unknown, unknown>
}

const recordsIn = (list: unknown): Record<string, unknown>[] =>
  Array.isArray(list) ? list.filter(isRecord) : []

function readReplacement(rule: Record<string, unknown>): Replacement {
  const { new_node_id, old_widget_ids, input_mapping, output_mapping } = rule
  const outputs = recordsIn(output_mapping)
  return {
    type: String(new_node_id),
    valueNames: Array.isArray(old_widget_ids) ? old_widget_ids.map(String) : undefined,
    inputs: recordsIn(input_mapping).map(({ new_id, old_id, set_value }) => ({
      name: String(new_id),
      from: typeof old_id === 'string' ? old_id : undefined,
      value: set_value,
    })),
    outputs: outputs.length
      ? new Map(outputs.map(({ old_idx, new_idx }) => [old_idx, new_idx]))
      : undefined,
  }
}

/** From the answer of `/node_replacements`: for each old type, the first successor that exists. */
export function readReplacements(answer: unknown): Map<string, Replacement> {
  return new Map(
    Object.entries(isRecord(answer) ? answer : {}).flatMap(([type, rules]) => {
      const usable = recordsIn(rules)
        .map(readReplacement)
        .find((rule) => LiteGraph.getNodeType(rule.type))
      return usable ? [[type, usable] as const] : []
    }),
  )
}

/** The placeholder's values by their old names, as far as the rule or the file tells those. */
function namedValues(old: LGraphNode, { valueNames }: Replacement): Map<string, Widget> {
  const values = (old.widgets ?? []).filter(
    ({ name }) => name !== CONTROL_NAME || valueNames?.includes(name),
  )
  const nameOf = ({ name }: Widget, index: number): string =>
    isUnnamedKey(name) ? (valueNames?.[index] ?? name) : name
  return new Map(values.map((widget, index) => [nameOf(widget, index), widget]))
}

/** The rule's inputs, and then whatever it does not mention, under the same name. */
function completeInputs({ inputs }: Replacement, oldNames: string[]): Replacement['inputs'] {
  const mentioned = new Set(inputs.flatMap(({ name, from }) => [name, from]))
  const others = [...new Set(oldNames)].filter((name) => !mentioned.has(name))
  return [...inputs, ...others.map((name) => ({ name, from: name }))]
}

function setValue(node: LGraphNode, name: string, holder: Pick<Widget, 'value'>): boolean {
  const widget = node.widgets?.find((each) => each.name === name)
  if (!widget) return false
  const previous = widget.value
  copyValue(holder, 'value', widget)
  if (widget.value !== previous) announceWidgetValue(node, widget, previous)
  return true
}

/** In the rule's order, as a value or a link can bring the inputs that follow it into being. */
function carryInputs(
  graph: LGraph,
  old: LGraphNode,
  fresh: LGraphNode,
  rule: Replacement,
): string[] {
  // With no names to go by, a rule means that the values keep their order.
  if (!rule.valueNames) restoreWidgetValues(fresh, old.serialize())
  const values = namedValues(old, rule)
  const links = new Map<string, LLink>()
  for (const { name, link: id } of old.inputs) {
    const link = graph.getLink(id)
    if (link) links.set(name, link)
  }

  const lost = new Set([...links.keys(), ...values.keys()].filter((name) => !isUnnamedKey(name)))
  for (const { name, from, value } of completeInputs(rule, [...lost])) {
    if (from === undefined) {
      setValue(fresh, name, { value })
      continue
    }
    const [held, link] = [values.get(from), links.get(from)]
    const isSet = held && setValue(fresh, name, held)
    const source = graph.getNodeById(link?.origin_id)
    if (link ? source?.connect(link.origin_slot, fresh, name, link.parentId) : isSet)
      lost.delete(from)
  }
  return [...lost]
}

function carryOutputs(
  graph: LGraph,
  old: LGraphNode,
  fresh: LGraphNode,
  rule: Replacement,
): string[] {
  return old.outputs.flatMap(({ name, links }, index) => {
    const slot = Number(rule.outputs ? rule.outputs.get(index) : index)
    const stranded = (links ?? [])
      .flatMap((id) => graph.getLink(id) ?? [])
      .filter((link) => !fresh.connect(slot, link.target_id, link.target_slot, link.parentId))
    return stranded.length ? name : []
  })
}

/** Subgraph nodes make their widgets anew for a new inner node. Returns what gives their values back. */
function rememberInstanceValues(graph: LGraph): () => void {
  const kept = instancesOf(graph).flatMap((instance) =>
    (instance.widgets ?? []).map((widget) => {
      const holder = {}
      copyValue(widget, 'value', holder)
      return { instance, name: widget.name, holder }
    }),
  )
  return () => kept.forEach(({ instance, name, holder }) => setValue(instance, name, holder))
}

/** Replaces a placeholder. Returns the names of the inputs and outputs that found no place. */
export function applyReplacement(old: LGraphNode, rule: Replacement): string[] {
  const { graph } = old
  const fresh = graph && LiteGraph.createNode(rule.type)
  if (!graph || !fresh) return []
  const restoreInstanceValues = rememberInstanceValues(graph)
  const { title } = old.serialize()
  if (title) fresh.title = title
  const lost = replaceNode(graph, old, fresh, () => [
    ...carryInputs(graph, old, fresh, rule),
    ...carryOutputs(graph, old, fresh, rule),
  ])
  graph.change()
  restoreInstanceValues()
  return lost
}
