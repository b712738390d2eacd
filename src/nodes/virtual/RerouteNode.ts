import { LGraphNode, LiteGraph, type Size, type SlotType } from '@/graph'
import { TitleMode } from '@/graph/constants'
import { isConfiguring } from '@/graph/node/serialization'
import { textWidth } from '@/graph/node/textWidth'

const SIZE: Readonly<Size> = [75, 26]

/** The older kind of reroute: a small node that passes its input on, whatever the type. */
export class RerouteNode extends LGraphNode {
  static title_mode = TitleMode.None
  static collapsable = false
  override isVirtualNode = true

  constructor(title?: string) {
    super(title)
    this.properties = { showOutputText: false, horizontal: false }
    this.addInput('', '*')
    this.addOutput('', '*')
  }

  override computeSize(): Size {
    const label = textWidth(String(this.outputs[0]?.name ?? ''), LiteGraph.NODE_TEXT_SIZE)
    return [Math.max(SIZE[0], label + 40), SIZE[1]]
  }

  override onConnectionsChange(): void {
    if (!isConfiguring(this)) updateNetwork(this)
  }
}

/** A node that cares what its output feeds beyond the reroutes. */
const followsReroutes = (node: object): node is { onReroutesChange(): void } =>
  'onReroutesChange' in node

/** The node and all the reroutes that it is joined to without another kind of node between. */
function networkOf(start: LGraphNode): LGraphNode[] {
  const network = new Set([start])
  for (const node of network) {
    for (const next of [node.getInputNode(0), ...node.getOutputNodes(0)]) {
      if (next instanceof RerouteNode) network.add(next)
    }
  }
  return [...network]
}

/** The inputs that an output feeds, looking through reroute nodes. */
export function inputsFedBy(source: LGraphNode): { node: LGraphNode; index: number }[] {
  const fed = []
  const senders = new Set([source])
  for (const { graph, outputs } of senders) {
    for (const id of outputs[0]?.links ?? []) {
      const link = graph?.getLink(id)
      const node = graph?.getNodeById(link?.target_id)
      if (node instanceof RerouteNode) senders.add(node)
      else if (link && node?.inputs[link.target_slot]) fed.push({ node, index: link.target_slot })
    }
  }
  return fed
}

/** The type of what feeds the network, or else of what it feeds. */
function carriedType(head: LGraphNode): SlotType {
  const given = head.getInputNode(0)?.outputs[head.getInputLink(0)?.origin_slot ?? 0]?.type
  const wanted = inputsFedBy(head).map(({ node, index }) => node.inputs[index].type)
  return [given, ...wanted].find((type) => type && type !== '*') ?? '*'
}

function updateNetwork(start: LGraphNode): void {
  const network = networkOf(start)
  const head = network.find((node) => !(node.getInputNode(0) instanceof RerouteNode))
  const source = head?.getInputNode(0)
  if (source && followsReroutes(source)) source.onReroutesChange()
  const type = head ? carriedType(head) : '*'
  for (const { graph, outputs, properties } of network) {
    for (const output of outputs) {
      output.type = type
      output.name = properties.showOutputText ? String(type) : ''
      for (const id of output.links ?? []) Object.assign(graph?.getLink(id) ?? {}, { type })
    }
  }
}
