import { contained } from '@/base/containment'
import { NodeMode, SlotSide } from '../constants'
import { cloneJson, copyValue, isRecord } from '@/base/exactJson'
import { toPair } from '@/base/geometry'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedNode } from '../serialized'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'
import {
  reshapeNode,
  restoreWidgetValues,
  saveWidgetValues,
  settleWidgetValues,
} from '../widgets/savedValues'
import { renumberLinks } from './renumberLinks'
import { mendNode } from './damage'
import { chosenSize } from './layout'
import { mergeInputs, mergeOutputs, saveSlot } from './savedSlots'

/** Saved only where they are set. */
const OPTIONAL_KEYS = ['color', 'bgcolor', 'boxcolor', 'shape', 'showAdvanced'] as const
const KNOWN_KEYS = new Set([
  ...['id', 'type', 'title', 'pos', 'size', 'flags', 'order', 'mode', 'inputs', 'outputs'],
  ...['properties', 'widgets_values', 'widgets_values_named', ...OPTIONAL_KEYS],
])

const configuring = new Set<LGraphNode>()
const awaitingData = new WeakSet<LGraphNode>()
/** Titles that a file spells out although they are the default, which may differ elsewhere. */
const titlesInFile = new WeakMap<LGraphNode, string>()

/** While saved data is applied, a node hears of its links but must not react to them. */
export const isConfiguring = (node: LGraphNode): boolean => configuring.has(node)

/**
 * Says that the node was made for saved data that it has not had yet. Its first `configure` then
 * keeps the defaults that the data does not mention; any later one removes them.
 */
export function expectSavedData(node: LGraphNode): void {
  awaitingData.add(node)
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
  const { title } = node
  if (title && (title !== node.defaultTitle || title === titlesInFile.get(node)))
    saved.title = title
  saved.properties = cloneJson(node.properties)
  if (node.writeValues) node.writeValues(saved)
  else saveWidgetValues(node, saved)
  for (const key of OPTIONAL_KEYS) if (node[key] != null) copyValue(node, key, saved)
  withUnknownKeys(saved, node.unknownKeys)
  contained('onSerialize', () => node.onSerialize?.(saved))
  return saved
}

/** Applies what can change without the node's slots, values or callbacks being involved. */
export function configureAppearance(
  node: LGraphNode,
  saved: SerializedNode,
  keepsDefaults = false,
): void {
  node.title = String(saved.title ?? node.defaultTitle)
  if (saved.title === node.defaultTitle) titlesInFile.set(node, saved.title)
  else if (!keepsDefaults) titlesInFile.delete(node)
  node.pos = toPair(saved.pos, node.pos)
  node.size = toPair(saved.size, node.size)
  node.flags = isRecord(saved.flags) ? cloneJson(saved.flags) : {}
  node.order = saved.order ?? 0
  node.mode = saved.mode ?? NodeMode.Always
  for (const key of OPTIONAL_KEYS) {
    if (key in saved) copyValue(saved, key, node)
    else if (!keepsDefaults && node[key] != null) node[key] = undefined
  }
}

function configureProperties(
  node: LGraphNode,
  saved: SerializedNode,
  keepsDefaults: boolean,
): void {
  const properties = saved.properties ?? {}
  if (!keepsDefaults) {
    for (const name in node.properties)
      if (!Object.hasOwn(properties, name)) delete node.properties[name]
  }
  for (const name of Object.keys(properties)) {
    copyValue(properties, name, node.properties)
    contained('onPropertyChanged', () =>
      node.onPropertyChanged?.(name, node.properties[name], undefined),
    )
  }
}

function announceConnections(node: LGraphNode): void {
  if (!node.onConnectionsChange) return
  const linkOf = (id: number | null) => (id == null ? null : (node.graph?._links.get(id) ?? null))
  for (const [index, input] of [...node.inputs].entries()) {
    contained('onConnectionsChange', () =>
      node.onConnectionsChange?.(SlotSide.Input, index, true, linkOf(input.link), input),
    )
  }
  for (const [index, output] of [...node.outputs].entries()) {
    for (const id of output.links ?? []) {
      contained('onConnectionsChange', () =>
        node.onConnectionsChange?.(SlotSide.Output, index, true, linkOf(id), output),
      )
    }
  }
}

function configureContents(node: LGraphNode, saved: SerializedNode, isNew: boolean): void {
  if (node.widgets?.some(({ reshapesNode }) => reshapesNode)) {
    // The link table is already as it should be, so inputs that go must not take links with them.
    for (const input of node.inputs) input.link = null
    reshapeNode(node, saved)
  }
  mergeInputs(node, saved, isNew)
  mergeOutputs(node, saved, isNew)
  renumberLinks(node)
  node.widgets_values = cloneJson(saved.widgets_values)
  announceConnections(node)
  if (node.readValues) node.readValues(saved)
  else restoreWidgetValues(node, saved)
}

/** Works on a new node and on a live one, whose graph must already have the saved links. */
export function configureNode(node: LGraphNode, saved: SerializedNode): void {
  const isNew = awaitingData.delete(node) || !node.graph
  configureAppearance(node, saved, isNew)
  node.unknownKeys = unknownKeys(saved, KNOWN_KEYS)
  configuring.add(node)
  try {
    configureProperties(node, saved, isNew)
    configureContents(node, saved, isNew)
  } finally {
    configuring.delete(node)
  }
  // Before, so that there is a sound state with the saved slots to go back to.
  mendNode(node)
  contained('onConfigure', () => node.onConfigure?.(saved))
  if (node.onConfigure) mendNode(node)
  settleWidgetValues(node)
  // Instances of a subgraph may show this node's widgets.
  if (node.graph?.isRootGraph === false) node.graph.change()
}
