/** Gives a graph's parts the types that the model counts on. Unknown keys stay. */
import type { NodeId, SerializedGraph, SerializedNode, Slot } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { toPair } from '@/base/geometry'
import { MAX_NODE_PARTS } from '../limits'
import type { LoadNote } from '../LoadNote'
import { fault, say } from '../say'

export type Report = (message: string, about?: Omit<LoadNote, 'message'>) => void

export const harmless = (nodeId?: NodeId): Omit<LoadNote, 'message'> =>
  nodeId === undefined ? { weight: 'harmless' } : { nodeId, weight: 'harmless' }
type Data = Record<string, unknown>

const SLOT_TEXTS = ['label', 'localized_name', 'color_on', 'color_off']

export const isId = (id: unknown): id is NodeId =>
  Number.isSafeInteger(id) || (typeof id === 'string' && id !== '')

const isText = (value: unknown): value is string => typeof value === 'string'

/** Removes a member that is there and of no use, as a null is. */
function dropUnless(data: Data, key: string, isUsable: (value: unknown) => boolean): void {
  if (data[key] !== undefined && !isUsable(data[key])) delete data[key]
}

export function slotType(type: unknown): Slot['type'] {
  const isList = Array.isArray(type) && !type.some((value) => typeof value === 'object')
  return isText(type) || typeof type === 'number' || isList ? (type as Slot['type']) : '*'
}

/** The objects in `holder[list]`, which then holds only those. */
export function keepRecords(
  holder: Data,
  list: string,
  report: Report,
  isUsable: (entry: Data) => boolean = () => true,
): Data[] {
  const given = holder[list]
  if (given == null) {
    delete holder[list]
    return []
  }
  const entries: unknown[] = typeof given === 'object' ? Object.values(given) : [given]
  const kept = entries.filter((entry): entry is Data => isRecord(entry) && isUsable(entry))
  const count = entries.length - kept.length
  if (count) report(say('droppedEntries', { count, list }))
  return (holder[list] = kept)
}

/** An unreadable slot is replaced, not removed: links count on the positions of the others. */
export function shapeSlots(holder: Data, side: 'inputs' | 'outputs'): void {
  dropUnless(holder, side, Array.isArray)
  const slots = (holder[side] ?? []) as unknown[]
  slots.forEach((given, index) => {
    const slot = isRecord(given) ? given : (slots[index] = {} as Data)
    if (!isText(slot.name)) slot.name = typeof slot.name === 'number' ? String(slot.name) : ''
    slot.type = slotType(slot.type)
    dropUnless(slot, 'widget', (widget) => isRecord(widget) && isText(widget.name))
    for (const key of SLOT_TEXTS) dropUnless(slot, key, (text) => text === null || isText(text))
    if (slot.pos != null) slot.pos = toPair(slot.pos, [0, 0])
  })
}

export function checkSize(node: Data): void {
  for (const parts of [node.inputs, node.outputs, node.widgets_values, node.widgets_values_named]) {
    const count = Array.isArray(parts) ? parts.length : isRecord(parts) && Object.keys(parts).length
    if (Number(count) > MAX_NODE_PARTS) {
      throw fault('tooManyParts', { id: isId(node.id) ? node.id : '?', limit: MAX_NODE_PARTS })
    }
  }
}

export function shapeNode(node: Data): SerializedNode {
  checkSize(node)
  if (node.widgets_values != null && typeof node.widgets_values !== 'object') {
    node.widgets_values = [node.widgets_values]
  }
  if (!isText(node.type)) node.type = typeof node.type === 'number' ? String(node.type) : ''
  if ('pos' in node) node.pos = toPair(node.pos, [0, 0])
  if ('size' in node) node.size = toPair(node.size, [200, 100])
  for (const key of ['flags', 'properties', 'widgets_values_named']) dropUnless(node, key, isRecord)
  for (const key of ['color', 'bgcolor', 'boxcolor']) dropUnless(node, key, isText)
  for (const key of ['mode', 'order']) dropUnless(node, key, Number.isFinite)
  dropUnless(node, 'title', (title) => typeof title !== 'object')
  shapeSlots(node, 'inputs')
  shapeSlots(node, 'outputs')
  return node as SerializedNode
}

/** The first node with an id keeps it. `reserved` are ids that no node may have. */
function giveUniqueIds(nodes: SerializedNode[], reserved: string[], report: Report): void {
  const taken = new Set(['-1', ...reserved])
  let last = nodes.reduce((most, { id }) => Math.max(most, (isId(id) && Number(id)) || 0), 0)
  if (!Number.isSafeInteger(last + nodes.length)) last = 0
  for (const node of nodes) {
    if (!isId(node.id) || taken.has(String(node.id))) {
      do node.id = ++last
      while (taken.has(String(node.id)))
      report(say('renumberedNode', { id: node.id }), harmless(node.id))
    }
    taken.add(String(node.id))
  }
}

function shapeGroups(graph: Data, report: Report): void {
  const taken = new Set<unknown>()
  for (const group of keepRecords(graph, 'groups', report)) {
    dropUnless(group, 'id', (id) => Number.isSafeInteger(id) && !taken.has(id))
    taken.add(group.id)
    dropUnless(group, 'title', (title) => typeof title !== 'object')
    dropUnless(group, 'font_size', (size) => typeof size !== 'object')
    dropUnless(group, 'flags', isRecord)
    dropUnless(group, 'color', isText)
  }
}

export function shapeGraph(graph: Data, reservedIds: string[], report: Report): SerializedGraph {
  for (const key of ['config', 'extra', 'state', 'definitions']) dropUnless(graph, key, isRecord)
  for (const key of ['last_node_id', 'last_link_id']) dropUnless(graph, key, isId)
  dropUnless(graph, 'id', isText)
  dropUnless(graph, 'version', Number.isFinite)

  const nodes = keepRecords(graph, 'nodes', report).map(shapeNode)
  giveUniqueIds(nodes, reservedIds, report)
  graph.nodes = nodes
  shapeGroups(graph, report)

  const hasId = ({ id }: Data): boolean => Number.isSafeInteger(id)
  const extra = (graph.extra ?? {}) as Data
  for (const entry of [
    ...keepRecords(graph, 'reroutes', report, hasId),
    ...keepRecords(graph, 'floatingLinks', report, hasId),
    ...keepRecords(extra, 'reroutes', report, hasId),
    ...keepRecords(extra, 'linkExtensions', report, hasId),
  ]) {
    dropUnless(entry, 'parentId', Number.isSafeInteger)
  }
  return graph as SerializedGraph
}
