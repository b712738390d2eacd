/** Slots in files. Members whose names begin with `_` are the editor's own, and are not saved. */
import { cloneJson, copyValue, isRecord } from '@/base/exactJson'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedNode } from '../serialized'
import { typeNames, type InputSlot, type OutputSlot, type Slot, type SlotType } from '../slots'
import { withUnknownKeys } from '@/base/unknownKeys'

/** Set where a file's type is outdated: the slot has the definition's, and the file keeps its own. */
interface FormerType {
  inFile: SlotType
  defined: SlotType
}

const isSavedKey = (key: string): boolean => key[0] !== '_' || key === '_meta'

/** Extensions hang nodes, elements and whole widgets on slots. None of those can be saved. */
function isData(value: unknown): boolean {
  if (!isRecord(value) || ArrayBuffer.isView(value)) return value !== undefined
  const prototype: unknown = Object.getPrototypeOf(value)
  return (prototype === Object.prototype || prototype === null) && typeof value.draw !== 'function'
}

function isAllSaved(slot: Slot): boolean {
  for (const key in slot) if (!isData(slot[key]) || !isSavedKey(key)) return false
  return Object.getPrototypeOf(slot) === Object.prototype
}

export function saveSlot<T extends Slot>(slot: T): T {
  if (isAllSaved(slot)) return cloneJson(slot)
  const saved = {} as T
  for (const key of Object.keys(slot)) {
    if (isData(slot[key]) && isSavedKey(key)) copyValue(slot, key, saved)
  }
  if (slot.widget) saved.widget ??= { name: slot.widget.name }
  withUnknownKeys(saved, slot._inFile as object | undefined)
  const former = slot._formerType as FormerType | undefined
  if (former && former.defined === slot.type) saved.type = cloneJson(former.inFile)
  return saved
}

/** A file's own members that begin with `_` are kept apart, where they cannot pass for ours. */
function readInto<T extends Slot>(slot: T, saved: T): T {
  for (const key in saved) {
    if (!isSavedKey(key)) copyValue(saved, key, ((slot as Slot)._inFile ??= {}) as object)
    else if (saved[key] !== slot[key]) copyValue(saved, key, slot)
  }
  return slot
}

/** A definition fixes a type, unless it leaves a choice that links or scripts then narrow. */
const isFixed = (slot: Slot): boolean =>
  !slot._matchedType && typeNames(slot.type).every((name) => name !== '*')

function mergeSlot<T extends Slot>(own: T, saved: T, node: LGraphNode, isNew: boolean): T {
  const { type, widget } = own
  if (isNew && node.comfyClass && saved.type !== type && isFixed(own)) {
    Object.assign(own, { _formerType: { inFile: saved.type, defined: type } satisfies FormerType })
  }
  if (!isNew) for (const key in own) if (isSavedKey(key) && !(key in saved)) delete own[key]
  readInto(own, saved)

  const former = own._formerType as FormerType | undefined
  if (former && String(former.inFile) === String(own.type)) own.type = former.defined
  // Extensions hang members of their own on this object.
  if (widget && 'link' in own) own.widget = Object.assign(widget, own.widget, { name: widget.name })
  return own
}

function takeInput(inputs: InputSlot[], { name, widget }: InputSlot): InputSlot | undefined {
  let index = inputs.findIndex((input) => input.name === name)
  if (index < 0 && widget) index = inputs.findIndex((input) => input.widget?.name === widget.name)
  return index < 0 ? undefined : inputs.splice(index, 1)[0]
}

/**
 * The file's inputs in the file's order, each merged into the node's own of that name. A new node
 * also keeps those that its definition has gained, and those of its widgets, which files leave out.
 */
export function mergeInputs(node: LGraphNode, saved: SerializedNode, isNew: boolean): void {
  const unmatched = [...node.inputs]
  const merged = (saved.inputs ?? []).map((input) => {
    const own = takeInput(unmatched, input)
    const slot = own ? mergeSlot(own, input, node, isNew) : readInto({} as InputSlot, input)
    slot.link = input.link ?? null
    const hasWidget = !own && node.widgets?.some(({ name }) => name === slot.name)
    if (hasWidget && node.comfyClass) slot.widget ??= { name: slot.name }
    return slot
  })
  const kept = unmatched.filter(
    ({ widget }) => isNew && (node.comfyClass || widget || !saved.inputs),
  )
  node.inputs = [...merged, ...kept]
}

/** Outputs are known to the server by position, so they merge by position. */
export function mergeOutputs(node: LGraphNode, saved: SerializedNode, isNew: boolean): void {
  if (!saved.outputs) return
  const merged = saved.outputs.map((output, index): OutputSlot => {
    const own = node.outputs[index]
    const slot = own ? mergeSlot(own, output, node, isNew) : readInto({} as OutputSlot, output)
    slot.links ??= null
    return slot
  })
  const gained = isNew && node.comfyClass ? node.outputs.slice(merged.length) : []
  node.outputs = [...merged, ...gained]
}
