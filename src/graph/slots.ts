import type { Point } from '@/base/geometry'

/** A name, `*`, a comma-separated list of names, or an array (the values of a combo). */
export type SlotType = string | number | unknown[]

export interface Slot {
  name: string
  type: SlotType
  label?: string
  localized_name?: string
  shape?: number
  color_on?: string
  color_off?: string
  /** The way its links leave. */
  dir?: number
  /** A position of its own, relative to the node. */
  pos?: Point
  /** Names the widget whose value this slot can feed. */
  widget?: { name: string }
  /** Files and extensions add keys of their own. Those that begin with `_` are not saved. */
  [key: string]: unknown
}

export interface InputSlot extends Slot {
  link: number | null
}

export interface OutputSlot extends Slot {
  links: number[] | null
}

export function slotLabel(slot: Slot): string {
  return String(slot.label || slot.localized_name || slot.name || '')
}

/** The names of the types that a slot takes or gives. */
export function typeNames(type: SlotType | null | undefined): string[] {
  if (Array.isArray(type)) return ['COMBO']
  return String(type || '*')
    .split(',')
    .map((name) => name.trim().toUpperCase())
}

export function typesMatch(a: SlotType, b: SlotType): boolean {
  if (a === b) return true
  const [namesA, namesB] = [typeNames(a), typeNames(b)]
  return namesB.includes('*') || namesA.some((name) => name === '*' || namesB.includes(name))
}

/** Resolves a slot given by index or by name. Returns -1 when there is none. */
export function slotIndex(slots: readonly Slot[], slot: number | string): number {
  if (typeof slot === 'string') return slots.findIndex(({ name }) => name === slot)
  return slots[slot] ? slot : -1
}
