import { endAt, endOfLink, canJoin, join } from '@/canvas/linkEnds'
import type { LinkEnd } from '@/canvas/host'
import type { LGraph, LGraphNode, Slot, Widget } from '@/graph'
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

/** Frees the node's id without touching its links, so that no neighbour hears of a change. */
function giveUpId(graph: LGraph, node: LGraphNode): void {
  const { id } = node
  node.id = `${id}-swapped`
  delete graph._nodes_by_id[id]
  graph._nodes_by_id[node.id] = node
  for (const link of graph._links.values()) {
    if (String(link.origin_id) === String(id)) link.origin_id = node.id
    if (String(link.target_id) === String(id)) link.target_id = node.id
  }
}

function carryLook(from: LGraphNode, to: LGraphNode): void {
  const { mode, color, bgcolor, shape } = from
  Object.assign(to, { mode, color, bgcolor, shape, flags: { ...from.flags }, pos: [...from.pos] })
  if (from.title !== from.defaultTitle && !from.has_errors) to.title = from.title
}

/**
 * Puts `fresh`, which is in no graph yet, in the place of `old`. It takes over the id, by which
 * subgraphs and file name patterns refer to a node.
 */
export function swapNode(graph: LGraph, old: LGraphNode, fresh: LGraphNode): Losses {
  fresh.id = old.id
  giveUpId(graph, old)
  carryLook(old, fresh)
  graph.add(fresh)
  const values = carryValues(old, fresh)
  const links = [true, false].flatMap((isInput) => carryLinks(graph, old, fresh, isInput))
  graph.remove(old)
  old.id = fresh.id

  const [width, height] = fresh.computeSize()
  const isRoomy = fresh.widgets?.some((widget) => widget.computeLayoutSize)
  fresh.setSize([
    Math.max(old.size[0], width),
    isRoomy ? Math.max(old.size[1], height) : fresh.size[1],
  ])
  return { links, values }
}
