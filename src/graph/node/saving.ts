/** Saves a node whatever a pack has done to it. What cannot be read stays as it was last saved. */
import english from '@locales/en/graph.json'
import { contained } from '@/base/containment'
import { isRecord, parseJson, stringifyJson } from '@/base/exactJson'
import { baseHost } from '@/base/host'
import { messages } from '@/base/messages'
import { withUnknownKeys } from '@/base/unknownKeys'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedNode } from '../serialized'
import type { Slot } from '../slots'
import { saveWidgetValues } from '../widgets/savedValues'
import { areInputs, areOutputs, isPair, labelOf, mayBeDamaged } from './damage'
import { mendNode, NodeDamage } from './damage'
import { chosenSize } from './layout'
import { saveSlot } from './savedSlots'
import { serializeNode } from './serialization'

const say = messages('graph', english)
const lastSaved = new WeakMap<LGraphNode, string>()

const isWhole = (saved: SerializedNode, node: LGraphNode): boolean =>
  String(saved.id) === String(node.id) &&
  typeof saved.type === 'string' &&
  isPair(saved.pos) &&
  (saved.inputs ? areInputs(saved.inputs) : !node.inputs.length) &&
  (saved.outputs ? areOutputs(saved.outputs) : !node.outputs.length)

/** A pack's own `serialize` has its say, and what it leaves out is filled in. */
function serializeWhole(node: LGraphNode): SerializedNode {
  const given = contained('serialize', () => node.serialize())
  if (!isRecord(given)) return serializeNode(node)
  return isWhole(given, node) ? given : withUnknownKeys(given, serializeNode(node))
}

/** The value as a file would hold it, or nothing if none could. */
function asData<T>(read: () => T): T | undefined {
  try {
    return parseJson(stringifyJson(read())) as T
  } catch {
    return undefined
  }
}

const bareSlot = ({ name, type, link, links, widget }: Slot): object => ({
  name,
  type: typeof type === 'string' ? type : '*',
  link,
  links: Array.isArray(links) ? links.filter(Number.isFinite) : undefined,
  widget: typeof widget?.name === 'string' ? { name: widget.name } : undefined,
})

function valuesOf(node: LGraphNode): object {
  const saved = {} as SerializedNode
  if (node.writeValues) node.writeValues(saved)
  else saveWidgetValues(node, saved)
  return saved
}

/** The last good state, with each part that can still be read brought up to date. */
function salvage(node: LGraphNode): SerializedNode {
  const saved = parseJson(lastSaved.get(node) ?? '{}') as SerializedNode
  const { id, type, title, pos, mode, order, color, bgcolor } = node
  const slots = (list: Slot[]): unknown[] =>
    list.map((slot) => asData(() => saveSlot(slot)) ?? bareSlot(slot))
  const parts = [
    () => ({ id, type, pos: [pos[0], pos[1]], size: chosenSize(node), mode, order }),
    () => ({ title: title === node.defaultTitle ? saved.title && title : title, color, bgcolor }),
    () => ({ flags: node.flags }),
    () => ({ inputs: slots(node.inputs), outputs: slots(node.outputs) }),
    () => ({ properties: node.properties }),
    () => valuesOf(node),
  ]
  return Object.assign(saved, ...parts.map((part) => asData(part))) as SerializedNode
}

function saveChecked(node: LGraphNode): [saved: SerializedNode, text: string] {
  mendNode(node)
  let saved: SerializedNode
  let text: string
  try {
    saved = serializeWhole(node)
    if (!isWhole(saved, node)) throw new Error(say('savedIncomplete'))
    text = stringifyJson(saved)
  } catch (error) {
    mendNode(node)
    const message = say('lastStateKept', { node: labelOf(node) })
    baseHost.reportFailure(new NodeDamage(node, message, false, error), 'save')
    saved = salvage(node)
    text = stringifyJson(saved)
  }
  // The same string as before, which the undo history shares.
  const before = lastSaved.get(node)
  if (text === before) return [saved, before]
  lastSaved.set(node, text)
  return [saved, text]
}

export const saveNode = (node: LGraphNode): SerializedNode =>
  mayBeDamaged ? saveChecked(node)[0] : serializeWhole(node)

export const saveNodeAsText = (node: LGraphNode): string =>
  mayBeDamaged ? saveChecked(node)[1] : stringifyJson(serializeWhole(node))

/** What a node was given to load is its last good state, until it has been saved. */
export function rememberSaved(node: LGraphNode, saved: SerializedNode): void {
  if (!mayBeDamaged) return
  const text = contained('configure', () => stringifyJson(saved))
  if (text) lastSaved.set(node, text)
}
