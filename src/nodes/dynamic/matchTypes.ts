/** Slots that take any of several types, as long as all of their group take the same. */
import type { LGraphNode, Slot, SlotType } from '@/graph'
import { typeNames } from '@/graph/slots'
import type { DeclaredInput } from '../inputSpecs'

export const MATCH_TYPE = 'COMFY_MATCHTYPE_V3'

/** Kept on a slot as `_matchedType`. */
export interface MatchedType {
  group: string
  allowed: string
}

export function matchedTypeOf({ type, options }: DeclaredInput): MatchedType | undefined {
  if (type !== MATCH_TYPE) return undefined
  const template = (options.template ?? {}) as { template_id?: string; allowed_types?: string }
  return { group: String(template.template_id), allowed: template.allowed_types || '*' }
}

const matchOf = (slot: Slot): MatchedType | undefined =>
  slot._matchedType as MatchedType | undefined

/** The types that all of them take. One that has nothing in common with those before is passed over. */
function common(types: SlotType[]): string {
  const names = types.map(typeNames).reduce((kept, next) => {
    if (kept.includes('*')) return next
    const shared = next.includes('*') ? kept : kept.filter((name) => next.includes(name))
    return shared.length ? shared : kept
  })
  return names.join(',')
}

function givenType(node: LGraphNode, index: number): SlotType {
  const link = node.getInputLink(index)
  return (link && node.getInputNode(index)?.outputs[link.origin_slot]?.type) ?? '*'
}

/** Returns the nodes that are fed by outputs whose type has changed. */
function narrow(node: LGraphNode): LGraphNode[] {
  const members = node.inputs.flatMap((slot, index) => {
    const match = matchOf(slot)
    return match ? { slot, ...match, given: givenType(node, index) } : []
  })
  for (const { slot, group, allowed } of members) {
    // Its own link does not bind an input, so that the only link can be replaced by another type.
    const others = members.filter((other) => other.group === group && other.slot !== slot)
    slot.type = common([allowed, ...others.map(({ given }) => given)])
  }
  return node.outputs.flatMap((output, index) => {
    const group = members.filter((member) => member.group === matchOf(output)?.group)
    if (!group.length) return []
    const type = common(group.flatMap(({ allowed, given }) => [allowed, given]))
    if (type === output.type) return []
    output.type = type
    for (const id of output.links ?? []) Object.assign(node.graph?.getLink(id) ?? {}, { type })
    return node.getOutputNodes(index)
  })
}

/** Sets the matched slots' types from the node's links, and so on downstream. */
export function updateMatchedTypes(start: LGraphNode): void {
  const nodes = new Set([start])
  for (const node of nodes) for (const next of narrow(node)) nodes.add(next)
}
