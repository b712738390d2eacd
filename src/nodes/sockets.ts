import type { InputSlot, LGraphNode } from '@/graph'
import { Shape } from '@/graph/constants'
import { matchedTypeOf } from './dynamic/matchTypes'
import type { DeclaredInput } from './inputSpecs'

/** The definition's name for display, or the last part of a dotted name. */
export function shownName({ name, options }: DeclaredInput): string | undefined {
  return options.display_name ?? (name.includes('.') ? name.split('.').at(-1) : undefined)
}

export function addSocket(node: LGraphNode, input: DeclaredInput): InputSlot {
  const slot = node.addInput(input.name, input.type)
  const [name, matched] = [shownName(input), matchedTypeOf(input)]
  if (name !== undefined) slot.localized_name = name
  if (input.optional) slot.shape = Shape.Hollow
  if (matched) Object.assign(slot, { type: matched.allowed, _matchedType: matched })
  return slot
}
