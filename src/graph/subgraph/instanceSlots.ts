import type { Slot } from '../slots'
import { slotKey } from './promotions'

/** `_follows` is the key of the definition's slot, and `_label` its label when last seen. */
type InstanceSlot = Slot & { _follows?: string; _label?: string }

/**
 * An instance's slots, in the order of the definition's. A slot from a file that follows nothing
 * stays, after the others; one whose definition has gone is in `dropped`.
 */
export function followSlots<T extends InstanceSlot>(
  own: readonly T[],
  defined: readonly Slot[],
  create: () => T,
): { slots: T[]; dropped: T[] } {
  const free = new Set(own)
  const matched: (T | undefined)[] = []
  const rules: ((slot: T, model: Slot, index: number) => boolean)[] = [
    (slot, model) => slot._follows === slotKey(model) && slot.name === model.name,
    (slot, model) => !slot._follows && slot.name === model.name,
    (slot, model) => slot._follows === slotKey(model),
    (slot, _, index) => !slot._follows && own.length === defined.length && own[index] === slot,
  ]
  for (const rule of rules) {
    defined.forEach((model, index) => {
      if (matched[index] || !free.size) return
      const fits = (slot: T): boolean => free.has(slot) && rule(slot, model, index)
      const slot = fits(own[index]) ? own[index] : own.find(fits)
      if (slot) free.delete((matched[index] = slot))
    })
  }

  const slots = defined.map((model, index) => {
    const slot = matched[index] ?? create()
    if (slot._follows ? slot._label !== model.label : slot.label == null) slot.label = model.label
    return Object.assign(slot, {
      name: model.name,
      type: model.type,
      _follows: slotKey(model),
      _label: model.label,
    })
  })
  return {
    slots: [...slots, ...[...free].filter((slot) => !slot._follows)],
    dropped: [...free].filter((slot) => slot._follows),
  }
}
