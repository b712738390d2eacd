/** What a node type takes and gives, for lists that must not make a node of every type. */
import { LiteGraph, type LGraphNode, type Slot } from '@/graph'
import { slotLabel, typeNames } from '@/graph/slots'
import { widgetLabel } from '@/graph/widgets/Widget'
import { hasWidget } from './addInputs'
import type { InputSpecs, NodeDef } from './definition'
import { AUTOGROW } from './dynamic/autogrow'
import { DYNAMIC_COMBO } from './dynamic/dynamicCombo'
import { MATCH_TYPE, matchedTypeOf } from './dynamic/matchTypes'
import { declaredInputs, type DeclaredInput } from './inputSpecs'
import { shownName } from './sockets'

export interface Port {
  name: string
  /** A name, `*`, or names with commas between. It is empty where no link can go. */
  type: string
  /** For an input with a control: what that shows at first. */
  widget?: { text: string; isMultiline?: boolean; isAdvanced?: boolean }
}

export interface Signature {
  inputs: Port[]
  outputs: Port[]
}

function textOf(value: unknown): string {
  if (typeof value !== 'object') return String(value ?? '')
  const { key, text } = (value ?? {}) as { key?: unknown; text?: unknown }
  return String(key ?? text ?? '')
}

function inputPorts(input: DeclaredInput): Port[] {
  const { type, options, spec } = input
  const name = shownName(input) ?? input.name
  if (type === AUTOGROW) {
    const template = options.template as { input?: InputSpecs } | undefined
    const models = declaredInputs(template?.input).slice(0, 1).flatMap(inputPorts)
    return models.map(({ type }) => ({ name, type }))
  }
  if (!hasWidget(input)) return [{ name, type: matchedTypeOf(input)?.allowed ?? type }]
  if (options.hidden) return []
  const choices = Array.isArray(spec[0]) ? spec[0] : options.options
  const widget = {
    text: textOf(options.default ?? choices?.[0]),
    isMultiline: options.multiline,
    isAdvanced: options.advanced,
  }
  return [{ name, type: options.socketless ? '' : type === DYNAMIC_COMBO ? 'COMBO' : type, widget }]
}

export function signatureOfDef(def: NodeDef): Signature {
  const inputs = declaredInputs(def.input, def.input_order).flatMap(inputPorts)
  const outputs = (def.output ?? []).map((given, index) => {
    const type = Array.isArray(given) ? 'COMBO' : String(given)
    return { name: def.output_name?.[index] || type, type: type === MATCH_TYPE ? '*' : type }
  })
  return { inputs, outputs }
}

export function signatureOfNode(node: LGraphNode): Signature {
  const typeOf = (slot?: Slot): string => (slot ? typeNames(slot.type).join(',') : '')
  const portOf = (slot: Slot): Port => ({ name: slotLabel(slot), type: typeOf(slot) })
  const controls = (node.widgets ?? []).map((widget) => ({
    name: widgetLabel(widget),
    type: typeOf(node.inputs.find((slot) => slot.widget?.name === widget.name)),
    widget: { text: textOf(widget.value), isMultiline: Boolean(widget.computeLayoutSize) },
  }))
  return {
    inputs: [...node.inputs.filter((slot) => !slot.widget).map(portOf), ...controls],
    outputs: node.outputs.map(portOf),
  }
}

/** A type with no definition tells its slots only through a node. Making one may fail. */
export function signatureOfSample(type: string): Signature {
  try {
    return signatureOfNode(LiteGraph.createNode(type)!)
  } catch {
    return { inputs: [], outputs: [] }
  }
}
