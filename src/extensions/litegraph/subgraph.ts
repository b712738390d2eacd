/** A subgraph's boundary and contents, in the shapes that packs know. */
import {
  SubgraphNode,
  type LGraph,
  type LGraphNode,
  type LLink,
  type Point,
  type Slot,
} from '@/graph'
import { afterAddBoundarySlot } from '@/graph/lifecycle'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { addHidden, addMembers } from './addMembers'

function completeSlot(boundary: BoundaryNode, slot: Slot): void {
  const index = (): number => boundary.slots.indexOf(slot)
  addHidden(slot, {
    get linkIds(): unknown {
      if (!boundary.hasInputs) return (slot.links ??= [])
      return slot.link == null ? [] : [slot.link]
    },
    /** In graph coordinates, unlike that of a node's slot. */
    get pos(): Point {
      return boundary.getConnectionPos(boundary.hasInputs, index())
    },
    connect: (other: Slot, node: LGraphNode): LLink | null =>
      boundary.hasInputs
        ? node.connect(
            node.outputs.findIndex((one) => one === other),
            boundary,
            index(),
          )
        : boundary.connect(
            index(),
            node,
            node.inputs.findIndex((one) => one === other),
          ),
  })
}

export class BoundaryAdditions extends BoundaryNode {
  get subgraph(): LGraph | null {
    return this.graph
  }

  get allSlots(): Slot[] {
    return [...this.slots, this.openSlot]
  }
}

interface Origin {
  node: InnerNode
  origin_id: string
  origin_slot: number
}

/** One use of a node inside a subgraph, under the id that it has in a prompt. */
class InnerNode {
  constructor(
    readonly node: LGraphNode,
    readonly id: string,
    readonly nodesByExecutionId: Map<string, InnerNode>,
  ) {
    const { type, title, mode, comfyClass, isVirtualNode, graph, inputs, outputs, widgets } = node
    Object.assign(this, { type, title, mode, comfyClass, isVirtualNode })
    Object.assign(this, { graph, inputs, outputs, widgets })
    nodesByExecutionId.set(id, this)
  }

  /** Looks through virtual nodes, among the nodes that were listed together. */
  resolveOutput(slot: number, _type?: unknown, passed = new Set<unknown>()): Origin | undefined {
    const { node } = this
    if (!node.isVirtualNode) return { node: this, origin_id: this.id, origin_slot: slot }
    if (passed.has(this)) return undefined
    const link = node.getInputLink(slot)
    const source = node.resolveVirtualOutput?.(slot) ?? {
      node: node.graph?.getNodeById(link?.origin_id),
      slot: link?.origin_slot ?? 0,
    }
    const next = [...this.nodesByExecutionId.values()].find((one) => one.node === source.node)
    return next?.resolveOutput(source.slot, undefined, passed.add(this))
  }
}

function innerNodes(
  host: SubgraphNode,
  path: unknown[],
  known: Map<string, InnerNode>,
): InnerNode[] {
  const here = [...path, host.id]
  return host.subgraph.nodes.flatMap((node) =>
    node.isSubgraphNode()
      ? innerNodes(node, here, known)
      : new InnerNode(node, [...here, node.id].join(':'), known),
  )
}

export class InstanceAdditions extends SubgraphNode {
  getInnerNodes(known = new Map<string, InnerNode>(), path: unknown[] = []): InnerNode[] {
    return innerNodes(this, path, known)
  }
}

export function completeSubgraphs(): void {
  addMembers(BoundaryAdditions)
  addMembers(InstanceAdditions)
  afterAddBoundarySlot.on(completeSlot)
}
