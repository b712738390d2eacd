/** Adding a node at the loose end of a link, in the terms in which extensions ask for that. */
import { LiteGraph, type LGraphNode, type Point, type Slot } from '@/graph'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import type { GraphPointerEvent } from '@/graph/view'
import { edit } from './edit'
import { pointOf } from './gestures/Gesture'
import { slotAt } from './hitTest'
import type { LinkEnd } from './host'
import type { LGraphCanvas } from './LGraphCanvas'
import { bestEndOn, endAt, isOpen, join, openEndOf, pointBeside, positionOf } from './linkEnds'

const LINK_LENGTH = 50

/** An output in `nodeFrom` and `slotFrom`, or else an input in the other two. */
export interface SlotRequest {
  nodeFrom?: LGraphNode | null
  slotFrom?: Slot | number | string | null
  nodeTo?: LGraphNode | null
  slotTo?: Slot | number | string | null
  afterRerouteId?: number
}

export interface NodeRequest extends SlotRequest {
  /** Where the link ends. */
  position?: Point
  /** `AUTO` is the first of those that `LiteGraph` lists for the slot's type. */
  nodeType?: string
}

export function requestFor(end: LinkEnd): SlotRequest {
  const { node, isInput, afterRerouteId } = end
  const slot = isOpen(end) ? end.slot : end.index
  return isInput
    ? { nodeTo: node, slotTo: slot }
    : { nodeFrom: node, slotFrom: slot, afterRerouteId }
}

export function endOfRequest(request: SlotRequest): LinkEnd | undefined {
  const isInput = !request.nodeFrom || request.slotFrom == null
  const [node, wanted] = isInput
    ? [request.nodeTo, request.slotTo]
    : [request.nodeFrom, request.slotFrom]
  if (!node) return undefined
  if (node instanceof BoundaryNode && wanted === node.openSlot) return openEndOf(node)
  const slots: Slot[] = isInput ? node.inputs : node.outputs
  const index = slots.findIndex((slot, at) => [slot, slot.name, at].includes(wanted!))
  return index < 0 ? undefined : endAt(node, isInput, index, request.afterRerouteId)
}

function defaultTypeFor({ isInput, slot }: LinkEnd): string {
  const table = isInput ? LiteGraph.slot_types_default_in : LiteGraph.slot_types_default_out
  return table[String(slot.type)]?.[0] ?? 'Reroute'
}

export function addNodeForSlot(canvas: LGraphCanvas, request: NodeRequest): boolean {
  const end = endOfRequest(request)
  const { nodeType = 'AUTO' } = request
  const node = end && LiteGraph.createNode(nodeType === 'AUTO' ? defaultTypeFor(end) : nodeType)
  if (!end || !node) return false
  const [x, y] = request.position ?? pointBeside(end, LINK_LENGTH)
  canvas.graph.transact(() => {
    canvas.graph.add(node)
    const own = bestEndOn(node, end)
    const [ownX, ownY] = own ? positionOf(own) : node.pos
    node.pos = [Math.round(node.pos[0] + x - ownX), Math.round(node.pos[1] + y - ownY)]
    if (own) join(end, own)
  })
  return true
}

export function middleClick(
  canvas: LGraphCanvas,
  event: GraphPointerEvent,
  node: LGraphNode,
): void {
  const hit = LiteGraph.middle_click_slot_add_default_node && slotAt(node, pointOf(event))
  if (!hit || hit.kind !== 'slot') return
  const end = endAt(node, hit.isInput, hit.index)
  const request = { ...requestFor(end), position: pointBeside(end, LINK_LENGTH), nodeType: 'AUTO' }
  edit(canvas, () => canvas.createDefaultNodeForSlot(request))
}
