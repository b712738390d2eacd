import { endAt, endOfLink, canJoin, join } from '@/canvas/linkEnds'
import type { LinkEnd } from '@/canvas/host'
import type { LGraph, LGraphNode, Slot, Widget } from '@/graph'
import { replaceNode } from '@/graph/editing/replaceNode'
import { typeNames } from '@/graph/slots'
import { carryValues, plainName } from './carryValues'

export interface LostLink {
  own: LinkEnd
  other: LinkEnd
}

export interface Losses {
  links: LostLink[]
  values: Widget[]
}

/** A slot of the old node, with the far end of each of its links. */
interface Bundle {
  own: LinkEnd
  others: LinkEnd[]
}

type Pairing = (old: Slot, slot: Slot) => boolean

const shareType: Pairing = (old, slot) =>
  typeNames(old.type).some((name) => typeNames(slot.type).includes(name))

/** From the surest to the loosest. One number is not as good as another, so widgets go by name. */
const PAIRINGS: Pairing[] = [
  (old, slot) => plainName(old.name) === plainName(slot.name),
  (old, slot) => !old.widget && !slot.widget && shareType(old, slot),
  (old, slot) => !old.widget && !slot.widget,
]

function bundlesOf(graph: LGraph, node: LGraphNode, isInput: boolean): Bundle[] {
  const linkIds = isInput
    ? node.inputs.map(({ link }) => [link])
    : node.outputs.map(({ links }) => links ?? [])
  return linkIds.flatMap((ids, index) => {
    const others = ids.flatMap((id) => {
      const link = graph.getLink(id)
      const other = link && endOfLink(graph, link, !isInput)
      return other ? { ...other, afterRerouteId: link.parentId } : []
    })
    return others.length ? { own: endAt(node, isInput, index), others } : []
  })
}

function carryLinks(graph: LGraph, from: LGraphNode, to: LGraphNode, isInput: boolean): LostLink[] {
  const waiting = new Set(bundlesOf(graph, from, isInput))
  const taken = new Set<Slot>()
  const lost: LostLink[] = []
  for (const isPair of PAIRINGS) {
    for (const bundle of waiting) {
      const { own, others } = bundle
      const end = (isInput ? to.inputs : to.outputs)
        .map((_, index) => endAt(to, isInput, index))
        .find(
          (end) =>
            !taken.has(end.slot) &&
            isPair(own.slot, end.slot) &&
            others.some((other) => canJoin(end, other)),
        )
      if (!end) continue
      taken.add(end.slot)
      waiting.delete(bundle)
      for (const other of others) {
        if (!join({ ...end, afterRerouteId: other.afterRerouteId }, other))
          lost.push({ own, other })
      }
    }
  }
  return [
    ...lost,
    ...[...waiting].flatMap(({ own, others }) => others.map((other) => ({ own, other }))),
  ]
}

/** Puts `fresh`, which is in no graph yet, in the place of `old`, with the values and links that fit. */
export function swapNode(graph: LGraph, old: LGraphNode, fresh: LGraphNode): Losses {
  return replaceNode(graph, old, fresh, () => ({
    values: carryValues(old, fresh),
    links: [true, false].flatMap((isInput) => carryLinks(graph, old, fresh, isInput)),
  }))
}
