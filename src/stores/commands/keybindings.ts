/** The user's changes to the shortcuts, in the shape that the official editor stores. */
import { asRecord, asText } from '@/api/untrusted'
import { parseShortcut, spell } from './shortcuts'

export type Binding = [shortcut: string, commandId: string]

function read(stored: unknown): Binding | undefined {
  const { commandId, combo } = asRecord(stored)
  const { key, ctrl, alt, shift } = asRecord(combo)
  const [id, name] = [asText(commandId), asText(key)]
  if (!id || !name) return undefined
  return [spell({ key: name, ctrl: Boolean(ctrl), alt: Boolean(alt), shift: Boolean(shift) }), id]
}

export function readBindings(stored: unknown[]): Binding[] {
  return stored.map(read).filter((binding) => binding !== undefined)
}

export function withBinding(stored: unknown[], [shortcut, commandId]: Binding): unknown[] {
  return [...stored, { commandId, combo: parseShortcut(shortcut) }]
}

/** Entries that Weft cannot read stay as they are. */
export function withoutBindings(
  stored: unknown[],
  isUnwanted: (...binding: Binding) => boolean,
): unknown[] {
  return stored.filter((entry) => {
    const binding = read(entry)
    return !binding || !isUnwanted(...binding)
  })
}
