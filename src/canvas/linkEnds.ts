/** The ends of a link that is being made, by pointer, by keyboard or through the search box. */
import { LiteGraph, type LGraph, type LGraphNode, type LLink, type Point } from '@/graph'
import { bestSlotFor, canConnect } from '@/graph/node/connections'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import type { LinkEnd } from './host'

export function endAt(
  node: LGraphNode,
  isInput: boolean,
  index: number,
  afterRerouteId?: number,
): LinkEnd {
  return {
    node,
    isInput,
    index,
    slot: (isInput ? node.inputs : node.outputs)[index],
    afterRerouteId,
  }
}

/** Where a link makes a new input or output of a subgraph. */
export function openEndOf(node: BoundaryNode): LinkEnd {
  return { node, isInput: node.hasInputs, index: node.slots.length, slot: node.openSlot }
}

/** The open end, if the node has one and the point is on its row. */
export function openEndAt(node: LGraphNode, [, y]: Readonly<Point>): LinkEnd | undefined {
  const end = node instanceof BoundaryNode ? openEndOf(node) : undefined
  return end && Math.abs(positionOf(end)[1] - y) <= LiteGraph.NODE_SLOT_HEIGHT / 2 ? end : undefined
}

export const isOpen = (end: LinkEnd): end is LinkEnd & { node: BoundaryNode } =>
  end.node instanceof BoundaryNode && end.slot === end.node.openSlot

/** Makes the slot for a link to `other`, and takes it away again if that link is refused. */
function joinOpenEnd(
  { node, isInput }: LinkEnd & { node: BoundaryNode },
  other: LinkEnd,
): LLink | null {
  const index = node.slots.indexOf(node.addSlotLike(other.slot))
  const link = join(endAt(node, isInput, index), other)
  if (!link && isInput) node.removeInput(index)
  else if (!link) node.removeOutput(index)
  return link
}

export function endOfLink(graph: LGraph, link: LLink, isInput: boolean): LinkEnd | undefined {
  const node = graph.getNodeById(isInput ? link.target_id : link.origin_id)
  if (!node) return undefined
  return isInput
    ? endAt(node, true, link.target_slot)
    : endAt(node, false, link.origin_slot, link.parentId)
}

export function positionOf({ node, isInput, index, afterRerouteId }: LinkEnd): Point {
  const reroute =
    afterRerouteId === undefined ? undefined : node.graph?.reroutes.get(afterRerouteId)
  return reroute?.pos ?? (isInput ? node.getInputPos(index) : node.getOutputPos(index))
}

const outputFirst = (a: LinkEnd, b: LinkEnd): [output: LinkEnd, input: LinkEnd] =>
  a.isInput ? [b, a] : [a, b]

export function canJoin(a: LinkEnd, b: LinkEnd): boolean {
  const [output, input] = outputFirst(a, b)
  if (isOpen(a) || isOpen(b)) return a.isInput !== b.isInput && isOpen(a) !== isOpen(b)
  return a.isInput !== b.isInput && canConnect(output.node, output.index, input.node, input.index)
}

export function join(a: LinkEnd, b: LinkEnd): LLink | null {
  if (isOpen(a)) return joinOpenEnd(a, b)
  if (isOpen(b)) return joinOpenEnd(b, a)
  const [output, input] = outputFirst(a, b)
  // By slot, not by index: an earlier link of the same drop may have added or removed slots.
  return output.node.connect(
    output.node.outputs.findIndex((slot) => slot === output.slot),
    input.node,
    input.node.inputs.findIndex((slot) => slot === input.slot),
    output.afterRerouteId,
  )
}

/** The slot of `node` that best suits a link from `end`. */
export function bestEndOn(node: LGraphNode, end: LinkEnd): LinkEnd | undefined {
  if (node instanceof BoundaryNode)
    return canJoin(end, openEndOf(node)) ? openEndOf(node) : undefined
  const index = bestSlotFor(end.isInput ? node.outputs : node.inputs, end.slot.type)
  const other = index < 0 ? undefined : endAt(node, !end.isInput, index)
  return other && canJoin(end, other) ? other : undefined
}

/** Where a straight link of this length from the slot would stop. */
export function pointBeside(end: LinkEnd, length: number): Point {
  const [x, y] = positionOf(end)
  return [x + (end.isInput ? -length : length), y]
}
