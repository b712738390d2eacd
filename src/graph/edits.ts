/** Edits that span several nodes or links. */
import { NodeMode } from './constants'
import { enclose, inflate, type Point } from '@/base/geometry'
import type { GraphItem, LGraph } from './LGraph'
import { LGraphGroup } from './LGraphGroup'
import { LGraphNode } from './LGraphNode'
import { LiteGraph } from './LiteGraph'
import type { LLink } from './LLink'
import { Reroute, rerouteChain } from './Reroute'

const GROUP_PADDING = 10

export const isPinned = (item: GraphItem): boolean => 'pinned' in item && item.pinned

/** The items, and all that lies in the groups among them. */
export function withGroupContents(items: Iterable<GraphItem>): Set<GraphItem> {
  const all = new Set(items)
  for (const group of [...all].filter((item) => item instanceof LGraphGroup)) {
    group.recomputeInsideNodes()
    for (const child of group._children) all.add(child)
  }
  return all
}

export function nodesAmong(items: Iterable<GraphItem>): LGraphNode[] {
  return [...items].filter((item) => item instanceof LGraphNode)
}

/** What moves when these are moved: groups take their contents, and pinned things stay. */
export function movableItems(items: Iterable<GraphItem>): GraphItem[] {
  const free = [...items].filter((item) => !isPinned(item))
  return [...withGroupContents(free)].filter((item) => !isPinned(item))
}

/** Puts all the nodes in `mode`, or takes them all out of it if they are in it already. */
export function toggleMode(nodes: readonly LGraphNode[], mode: number): void {
  const next = nodes.every((node) => node.mode === mode) ? NodeMode.Always : mode
  for (const node of nodes) node.changeMode(next)
}

/** Joins what feeds the node to what it feeds, wherever the types allow, ahead of deleting it. */
export function connectAround(node: LGraphNode): void {
  const feeds = node.inputs.map((_, index) => node.graph?.getLink(node.inputs[index].link))
  const plan = node.outputs.flatMap((output, index) => {
    const fitting = node.inputs.filter(
      (input) => input.link != null && LiteGraph.isValidConnection(input.type, output.type),
    )
    const input =
      fitting.find(({ name }) => name === output.name) ??
      fitting.find((slot) => slot === node.inputs[index]) ??
      fitting[0]
    const feed = feeds[node.inputs.indexOf(input)]
    return feed ? (output.links ?? []).map((id) => ({ feed, onward: node.graph?.getLink(id) })) : []
  })
  for (const { feed, onward } of plan) {
    if (onward)
      node.graph
        ?.getNodeById(feed.origin_id)
        ?.connect(feed.origin_slot, onward.target_id, onward.target_slot)
  }
}

/** The free input and the output by which `node` could sit in the middle of `link`. */
export function slotsForInsertion(
  node: LGraphNode,
  link: LLink,
): [input: number, output: number] | undefined {
  const { graph } = node
  const from = graph?.getNodeById(link.origin_id)?.outputs[link.origin_slot]
  const to = graph?.getNodeById(link.target_id)?.inputs[link.target_slot]
  if (!from || !to || link.origin_id === node.id || link.target_id === node.id) return undefined
  const [input, output] = [node.findInputSlotByType(from.type), node.findOutputSlotByType(to.type)]
  return input >= 0 && output >= 0 && !node.isInputConnected(input) ? [input, output] : undefined
}

export function insertOnLink(node: LGraphNode, link: LLink): void {
  const slots = slotsForInsertion(node, link)
  const source = node.graph?.getNodeById(link.origin_id)
  if (slots && source?.connect(link.origin_slot, node, slots[0], link.parentId)) {
    node.connect(slots[1], link.target_id, link.target_slot)
  }
}

/** Adds a point to the stretch of `link` that ends at `before`, or to its last stretch. */
export function addReroute(graph: LGraph, link: LLink, pos: Point, before?: Reroute): Reroute {
  const next = before ?? link
  const point = graph.add(Object.assign(new Reroute(-1), { pos, parentId: next.parentId }))
  next.parentId = point.id
  return point
}

export function linksThrough(graph: LGraph, point: Reroute): LLink[] {
  return [...graph._links.values(), ...graph.floatingLinks.values()].filter(
    ({ parentId }) => parentId != null && rerouteChain(graph, parentId).includes(point),
  )
}

/** Sets the group's box to go round the items, with room for its title. */
export function fitGroup(
  group: LGraphGroup,
  items: Iterable<GraphItem>,
  padding = GROUP_PADDING,
): void {
  const contents = enclose(Array.from(items, (item) => item.boundingRect))
  if (!contents) return
  const [x, y, width, height] = inflate(contents, padding)
  group.pos = [x, y - group.titleHeight]
  group.size = [width, height + group.titleHeight]
}
