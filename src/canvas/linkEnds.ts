/** The ends of a link that is being made, by pointer, by keyboard or through the search box. */
import type { LGraph, LGraphNode, LLink, Point } from '@/graph'
import { bestSlotFor, canConnect } from '@/graph/node/connections'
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
  return a.isInput !== b.isInput && canConnect(output.node, output.index, input.node, input.index)
}

export function join(a: LinkEnd, b: LinkEnd): LLink | null {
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
  const index = bestSlotFor(end.isInput ? node.outputs : node.inputs, end.slot.type)
  const other = index < 0 ? undefined : endAt(node, !end.isInput, index)
  return other && canJoin(end, other) ? other : undefined
}
