/** A pack may write anything into a node's fields. What the editor cannot work with is taken back. */
import english from '@locales/en/graph.json'
import { defineField } from '@/base/defineField'
import { isRecord } from '@/base/exactJson'
import { baseHost } from '@/base/host'
import { messages } from '@/base/messages'
import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import { renumberLinks } from './renumberLinks'

const say = messages('graph', english)

/** What was wrong with a node. It is reported, never thrown at a caller. */
export class NodeDamage extends Error {
  constructor(
    readonly node: LGraphNode,
    message: string,
    /** Nothing that the user made is affected, so there is no need to tell them. */
    readonly isHarmless = false,
    cause?: unknown,
  ) {
    super(message, { cause })
  }
}

/** Names a node without calling anything that a pack may have replaced. */
export const labelOf = ({ title, type, id }: LGraphNode): string => `${title || type} #${id}`

/** Until a pack's code has run, no node is checked and nothing is remembered. */
export let mayBeDamaged = false

export function expectDamage(): void {
  mayBeDamaged = true
}

type Fields = Record<string, unknown>
type Check = (value: unknown, node: LGraphNode, last: Fields) => boolean

const isText = (value: unknown): boolean => typeof value === 'string'
const isNumeric = (value: unknown): boolean =>
  Number.isFinite(isText(value) ? Number(value) : value)
const isOptionalName = (value: unknown): boolean => !value || isText(value) || isNumeric(value)
const isOptionalText = (value: unknown): boolean => !value || isText(value)
export const isPair = (value: unknown): boolean =>
  typeof value === 'object' &&
  isNumeric((value as Fields | null)?.[0]) &&
  isNumeric((value as Fields)[1])
const isInput = (slot: unknown): boolean =>
  isRecord(slot) && (slot.link == null || isNumeric(slot.link))
const isOutput = (slot: unknown): boolean =>
  isRecord(slot) && (slot.links == null || Array.isArray(slot.links))

function isListOf(list: unknown, isItem: (item: unknown) => boolean): boolean {
  if (!Array.isArray(list)) return false
  // Unlike `every`, this also visits holes.
  for (const item of list) if (!isItem(item)) return false
  return true
}

export const areInputs = (list: unknown): boolean => isListOf(list, isInput)
export const areOutputs = (list: unknown): boolean => isListOf(list, isOutput)

/** Whether the graph that last held the node still has it under the same id. */
const isHeld = (node: LGraphNode, { graph, id }: Fields): boolean =>
  (graph as LGraph | null)?._nodes_by_id[id as string] === node

const CHECKS = Object.entries<Check>({
  graph: (graph, node, last) =>
    graph === last.graph ||
    (graph === null ? !isHeld(node, last) : isRecord(graph) && '_nodes_by_id' in graph),
  id: (id, node, last) =>
    id === last.id ||
    ((isText(id) || isNumeric(id)) &&
      (!isHeld(node, last) || node.graph?._nodes_by_id[id as string] === node)),
  type: (type, _node, last) => isText(type) && (type !== '' || !last.type),
  comfyClass: isOptionalText,
  title: isOptionalName,
  pos: isPair,
  size: isPair,
  mode: isNumeric,
  order: isNumeric,
  flags: isRecord,
  properties: (properties) => typeof properties === 'object' && properties !== null,
  inputs: areInputs,
  outputs: areOutputs,
  widgets: (widgets, node, last) =>
    widgets === undefined
      ? !(last.widgets && node.comfyClass && node.graph)
      : isListOf(widgets, isRecord),
  color: isOptionalText,
  bgcolor: isOptionalText,
  boxcolor: isOptionalText,
  shape: isOptionalName,
})

const BLANK = (): Fields => ({
  ...{ graph: null, id: -1, type: '', title: '', pos: [10, 10], size: [210, 60], mode: 0 },
  ...{ order: 0, flags: {}, properties: {}, inputs: [], outputs: [] },
})
const GEOMETRY = ['pos', 'size']
const LISTS = ['inputs', 'outputs', 'widgets']

const lastSound = new WeakMap<LGraphNode, Fields>()

/** A slot's links are also in the graph's table, from which they can be read again. */
function relink(node: LGraphNode, field: string, slot: Fields, index: number): void {
  const links = [...(node.graph?._links.values() ?? [])]
  if (field === 'inputs' && !isInput(slot))
    slot.link = links.find((to) => to.target_id === node.id && to.target_slot === index)?.id ?? null
  if (field === 'outputs' && !isOutput(slot))
    slot.links = links
      .filter((from) => from.origin_id === node.id && from.origin_slot === index)
      .map(({ id }) => id)
}

function replacementFor(node: LGraphNode, field: string, value: unknown, last: Fields): unknown {
  if (GEOMETRY.includes(field)) return [...(last[field] as number[])]
  if (!LISTS.includes(field)) return last[field]
  const list = Array.isArray(value) && value.some(isRecord) ? value : last[field]
  if (!Array.isArray(list)) return list
  const parts = list.filter(isRecord)
  parts.forEach((part, index) => relink(node, field, part, index))
  return parts
}

/** Does what is wrong cost the user nothing once it is put right? */
const isHarmless = (field: string, value: unknown): boolean =>
  value == null || GEOMETRY.includes(field) || field === 'order'

/** Gives each field that holds junk its last sound value, and says whether there was any. */
export function mendNode(node: LGraphNode): boolean {
  if (!mayBeDamaged) return false
  let last = lastSound.get(node)
  if (!last) lastSound.set(node, (last = BLANK()))
  let mended: [field: string, junk: unknown][] | undefined
  for (const [field, isSound] of CHECKS) {
    let value: unknown
    try {
      value = (node as unknown as Fields)[field]
      if (isSound(value, node, last)) {
        // Packs write into these two, so the numbers are kept and not the array.
        if (field !== 'pos' && field !== 'size') last[field] = value
        else for (const axis of [0, 1]) (last[field] as unknown[])[axis] = (value as Fields)[axis]
        continue
      }
    } catch (error) {
      value = error
    }
    const replacement = replacementFor(node, field, value, last)
    // A pack's own accessor stays if it takes the value.
    if (value instanceof Error || !takes(node, field, replacement, isSound, last))
      defineField(node, field, replacement)
    ;(mended ??= []).push([field, value])
  }
  if (!mended) return false
  renumberLinks(node)
  const fields = mended.map(([field]) => field).join(', ')
  const message = say('fieldsMended', { node: labelOf(node), fields })
  const harmless = mended.every(([field, junk]) => isHarmless(field, junk))
  baseHost.reportFailure(new NodeDamage(node, message, harmless), fields)
  node.graph?.setDirtyCanvas(true, true)
  return true
}

function takes(
  node: LGraphNode,
  field: string,
  value: unknown,
  isSound: Check,
  last: Fields,
): boolean {
  try {
    return Reflect.set(node, field, value) && isSound(Reflect.get(node, field), node, last)
  } catch {
    return false
  }
}

/** Mends every node of a workflow, and says whether any needed it. */
export function mendGraph({ rootGraph }: LGraph): boolean {
  if (!mayBeDamaged) return false
  let hasMended = false
  for (const { _nodes } of [rootGraph, ...rootGraph.subgraphs.values()])
    for (const node of _nodes) hasMended = mendNode(node) || hasMended
  return hasMended
}
