import { NodeMode, SlotSide } from '../constants'
import { cloneJson, copyValue, isRecord } from '../exactJson'
import { toPair } from '../geometry'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedNode } from '../serialized'
import type { Slot } from '../slots'
import { unknownKeys, withUnknownKeys } from '../unknownKeys'
import { restoreWidgetValues, saveWidgetValues } from '../widgets/savedValues'
import { renumberLinks } from './connections'
import { chosenSize } from './layout'

/** Saved only where they are set. */
const OPTIONAL_KEYS = ['color', 'bgcolor', 'boxcolor', 'shape', 'showAdvanced'] as const
const KNOWN_KEYS = new Set([
  ...['id', 'type', 'title', 'pos', 'size', 'flags', 'order', 'mode'],
  ...['inputs', 'outputs', 'properties', 'widgets_values', ...OPTIONAL_KEYS],
])

function saveSlot<T extends Slot>(slot: T): T {
  const saved = {} as T
  for (const key of Object.keys(slot)) {
    const isSaved = slot[key] !== undefined && (!key.startsWith('_') || key === '_meta')
    if (isSaved) copyValue(slot, key, saved)
  }
  return saved
}

export function serializeNode(node: LGraphNode): SerializedNode {
  const saved: SerializedNode = {
    id: node.id,
    type: node.type,
    pos: [node.pos[0], node.pos[1]],
    size: chosenSize(node),
    flags: cloneJson(node.flags),
    order: node.order,
    mode: node.mode,
    inputs: node.inputs.map(saveSlot),
    outputs: node.outputs.map(saveSlot),
  }
  if (node.title && node.title !== node.defaultTitle) saved.title = node.title
  saved.properties = cloneJson(node.properties)
  saveWidgetValues(node, saved)
  for (const key of OPTIONAL_KEYS) if (node[key] != null) copyValue(node, key, saved)
  withUnknownKeys(saved, node.unknownKeys)
  node.onSerialize?.(saved)
  return saved
}

/** Applies what can change without the node's slots, values or callbacks being involved. */
export function configureAppearance(node: LGraphNode, saved: SerializedNode): void {
  node.title = String(saved.title ?? node.defaultTitle)
  node.pos = toPair(saved.pos, node.pos)
  node.size = toPair(saved.size, node.size)
  node.flags = isRecord(saved.flags) ? cloneJson(saved.flags) : {}
  node.order = saved.order ?? 0
  node.mode = saved.mode ?? NodeMode.Always
  for (const key of OPTIONAL_KEYS) if (key in saved) copyValue(saved, key, node)
}

/** The file's slots in the file's order, each merged into the node's own of that name, then the rest. */
function mergeInputs(node: LGraphNode, saved: SerializedNode): void {
  const unmatched = [...node.inputs]
  const merged = (saved.inputs ?? []).map((input) => {
    const index = unmatched.findIndex(({ name }) => name === input.name)
    const [own] = index < 0 ? [] : unmatched.splice(index, 1)
    return Object.assign(own ?? {}, cloneJson(input), own?.widget && { widget: own.widget })
  })
  node.inputs = [...merged, ...unmatched.map((input) => Object.assign(input, { link: null }))]
}

/** Outputs are known to the server by position, so they merge by position. */
function mergeOutputs(node: LGraphNode, saved: SerializedNode): void {
  saved.outputs?.forEach((output, index) => {
    node.outputs[index] = Object.assign(node.outputs[index] ?? {}, cloneJson(output))
  })
}

function announceConnections(node: LGraphNode): void {
  if (!node.onConnectionsChange) return
  const linkOf = (id: number | null) => (id == null ? null : (node.graph?._links.get(id) ?? null))
  for (const [index, input] of [...node.inputs].entries()) {
    node.onConnectionsChange(SlotSide.Input, index, true, linkOf(input.link), input)
  }
  for (const [index, output] of [...node.outputs].entries()) {
    for (const id of output.links ?? []) {
      node.onConnectionsChange(SlotSide.Output, index, true, linkOf(id), output)
    }
  }
}

export function configureNode(node: LGraphNode, saved: SerializedNode): void {
  configureAppearance(node, saved)
  node.unknownKeys = unknownKeys(saved, KNOWN_KEYS)
  for (const name in saved.properties) {
    copyValue(saved.properties, name, node.properties)
    node.onPropertyChanged?.(name, node.properties[name], undefined)
  }
  mergeInputs(node, saved)
  mergeOutputs(node, saved)
  renumberLinks(node)
  node.widgets_values = cloneJson(saved.widgets_values)
  node.onSlotsConfigured?.(saved)
  configuring.add(node)
  announceConnections(node)
  configuring.delete(node)
  restoreWidgetValues(node, saved)
  node.onConfigure?.(saved)
}

const configuring = new Set<LGraphNode>()

export const isConfiguring = (node: LGraphNode): boolean => configuring.has(node)
