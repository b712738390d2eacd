import { contained } from '@/base/containment'
import { SlotSide } from '../constants'
import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import { LiteGraph } from '../LiteGraph'
import { LLink } from '../LLink'
import { pruneReroutes } from '../Reroute'
import { typeNames, type Slot, type SlotType } from '../slots'

/** Whether the types allow a link. The nodes' own callbacks may still refuse it. */
export function canConnect(
  source: LGraphNode,
  outputIndex: number,
  target: LGraphNode,
  inputIndex: number,
): boolean {
  const [output, input] = [source.outputs[outputIndex], target.inputs[inputIndex]]
  if (!output || !input || source === target || source.graph !== target.graph) return false
  return LiteGraph.isValidConnection(output.type, input.type)
}

export function connect(
  source: LGraphNode,
  outputIndex: number,
  target: LGraphNode,
  inputIndex: number,
  afterRerouteId?: number,
): LLink | null {
  const { graph } = source
  if (!graph || !canConnect(source, outputIndex, target, inputIndex)) return null
  const [output, input] = [source.outputs[outputIndex], target.inputs[inputIndex]]
  if (
    contained('onConnectInput', () =>
      target.onConnectInput?.(inputIndex, output.type, output, source, outputIndex),
    ) === false
  )
    return null
  if (
    contained('onConnectOutput', () =>
      source.onConnectOutput?.(outputIndex, input.type, input, target, inputIndex),
    ) === false
  )
    return null

  const type = typeNames(output.type).includes('*') ? input.type : output.type
  const link = new LLink(
    ++graph.state.lastLinkId,
    type,
    source.id,
    outputIndex,
    target.id,
    inputIndex,
  )
  link.parentId = afterRerouteId
  const replaced = input.link == null ? undefined : graph._links.get(input.link)
  // The new link is in place before anyone hears of the old one going, so a node that drops its
  // empty inputs never sees this one empty.
  graph._links.set(link.id, link)
  input.link = link.id
  output.links = [...(output.links ?? []), link.id]
  if (replaced) disconnect(graph, replaced)

  contained('onConnectionsChange', () =>
    source.onConnectionsChange?.(SlotSide.Output, link.origin_slot, true, link, output),
  )
  contained('onConnectionsChange', () =>
    target.onConnectionsChange?.(SlotSide.Input, link.target_slot, true, link, input),
  )
  graph.change()
  return link
}

export function disconnect(graph: LGraph, link: LLink): void {
  const [source, target] = [graph.getNodeById(link.origin_id), graph.getNodeById(link.target_id)]
  const [output, input] = [source?.outputs[link.origin_slot], target?.inputs[link.target_slot]]
  const leavesInputEmpty = input?.link === link.id
  graph._links.delete(link.id)
  if (output?.links) output.links = output.links.filter((id) => id !== link.id)
  if (leavesInputEmpty) input.link = null
  pruneReroutes(graph, link.parentId)

  if (leavesInputEmpty)
    contained('onConnectionsChange', () =>
      target?.onConnectionsChange?.(SlotSide.Input, link.target_slot, false, link, input),
    )
  if (output)
    contained('onConnectionsChange', () =>
      source?.onConnectionsChange?.(SlotSide.Output, link.origin_slot, false, link, output),
    )
  graph.change()
}

/** Every link that starts or ends at the node. */
export function linksOf(node: LGraphNode): LLink[] {
  const ids = [
    ...node.inputs.map(({ link }) => link),
    ...node.outputs.flatMap(({ links }) => links),
  ]
  return ids.flatMap((id) => (id == null ? [] : (node.graph?._links.get(id) ?? [])))
}

/** The slot that suits a link of `type`: a free one before a taken one, a socket before a widget. */
export function bestSlotFor(slots: readonly Slot[], type: SlotType): number {
  const wanted = typeNames(type)
  const merit = (slot: Slot): number =>
    LiteGraph.isValidConnection(type, slot.type)
      ? 1 +
        (typeNames(slot.type).some((name) => wanted.includes(name)) ? 4 : 0) +
        (slot.link == null ? 2 : 0) +
        (slot.widget ? 0 : 1)
      : 0
  const merits = slots.map(merit)
  const best = Math.max(0, ...merits)
  return best === 0 ? -1 : merits.indexOf(best)
}
