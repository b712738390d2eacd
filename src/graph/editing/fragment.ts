/**
 * Parts of a graph as data. They are put in place with their links already made, as a file is, so
 * no node hears of a link going and rearranges its slots.
 */
import { withGroupContents } from '../edits'
import { cloneJson } from '@/base/exactJson'
import type { Point } from '@/base/geometry'
import { addSavedNodes, saveNode } from '../graphSerialization'
import type { GraphItem, LGraph } from '../LGraph'
import { LGraphGroup } from '../LGraphGroup'
import type { LGraphNode } from '../LGraphNode'
import { LLink } from '../LLink'
import { Reroute, rerouteChain } from '../Reroute'
import type {
  IdCounters,
  LinkRecord,
  NodeId,
  SerializedGroup,
  SerializedNode,
  SerializedReroute,
} from '../serialized'
import { BoundaryNode } from '../subgraph/BoundaryNode'

/** `links` is the one record of what is linked. Either end of a link may lie outside. */
export interface Fragment {
  nodes: SerializedNode[]
  links: LinkRecord[]
  groups: SerializedGroup[]
  reroutes: SerializedReroute[]
}

/** The links in the order of their outputs' lists, where the first decides what form a widget takes. */
export function linksFrom(nodes: Iterable<LGraphNode>): LLink[] {
  return [...nodes].flatMap(({ graph, outputs }) =>
    outputs.flatMap(({ links }) => links ?? []).flatMap((id) => graph?.getLink(id) ?? []),
  )
}

/** What goes along when the items are copied or packed. Boundary nodes never do. */
export function portableItems(items: Iterable<GraphItem>): Set<GraphItem> {
  return new Set([...withGroupContents(items)].filter((item) => !(item instanceof BoundaryNode)))
}

/**
 * The items with the links that start or end at them. A link between two of them keeps all of its
 * reroute points, and any other those that are among the items.
 */
export function fragmentOf(graph: LGraph, items: ReadonlySet<GraphItem>): Fragment {
  const nodes = graph.nodes.filter((node) => items.has(node))
  const ids = new Set(nodes.map(({ id }) => id))
  const links = linksFrom(graph.allNodes).filter(
    (link) => ids.has(link.origin_id) || ids.has(link.target_id),
  )
  const points = new Set(
    links.flatMap((link) => {
      const isInside = ids.has(link.origin_id) && ids.has(link.target_id)
      return rerouteChain(graph, link.parentId).filter((point) => isInside || items.has(point))
    }),
  )
  const lastKept = ({ parentId }: LLink | Reroute): number | undefined =>
    rerouteChain(graph, parentId).findLast((point) => points.has(point))?.id
  return {
    nodes: nodes.map(saveNode),
    links: links.map((link) => ({ ...link.asSerialisable(), parentId: lastKept(link) })),
    groups: graph.groups.filter((group) => items.has(group)).map((group) => group.serialize()),
    reroutes: [...points].map((point) => ({ ...point.serialize(), parentId: lastKept(point) })),
  }
}

/** A copy with ids that are new to the workflow, and by their former ids, those of its nodes. */
export function renumbered(
  fragment: Fragment,
  state: IdCounters,
): { fragment: Fragment; nodeIds: Map<NodeId, NodeId> } {
  const { nodes, links, groups, reroutes } = cloneJson(fragment)
  const nodeIds = new Map<NodeId, NodeId>(nodes.map(({ id }) => [id, ++state.lastNodeId]))
  const pointIds = new Map(reroutes.map(({ id }) => [id, ++state.lastRerouteId]))
  for (const node of nodes) node.id = nodeIds.get(node.id)!
  for (const group of groups) group.id = ++state.lastGroupId
  for (const point of reroutes) point.id = pointIds.get(point.id)!
  for (const link of links) {
    link.id = ++state.lastLinkId
    link.origin_id = nodeIds.get(link.origin_id) ?? link.origin_id
    link.target_id = nodeIds.get(link.target_id) ?? link.target_id
  }
  for (const child of [...links, ...reroutes]) child.parentId = pointIds.get(child.parentId ?? NaN)
  return { fragment: { nodes, links, groups, reroutes }, nodeIds }
}

/** Adds a link and tells neither of its nodes. `nodeAt` may give a node that is still data. */
export function wire(
  graph: LGraph,
  saved: LinkRecord,
  nodeAt: (id: NodeId) => SerializedNode | LGraphNode | null = (id) => graph.getNodeById(id),
): void {
  const output = nodeAt(saved.origin_id)?.outputs?.[saved.origin_slot]
  const input = nodeAt(saved.target_id)?.inputs?.[saved.target_slot]
  if (!output || !input) return
  graph._links.set(saved.id, LLink.create(saved))
  if (!output.links?.includes(saved.id)) output.links = [...(output.links ?? []), saved.id]
  input.link = saved.id
}

/** Removes a link and tells neither of its nodes. Its reroute points stay. */
export function unwire(graph: LGraph, link: LinkRecord | LLink): void {
  const output = graph.getNodeById(link.origin_id)?.outputs[link.origin_slot]
  const input = graph.getNodeById(link.target_id)?.inputs[link.target_slot]
  if (output?.links) output.links = output.links.filter((id) => id !== link.id)
  if (input?.link === link.id) input.link = null
  graph._links.delete(link.id)
}

/** Removes a node and leaves its links in the graph, for the caller to move or remove. */
export function removeLeavingLinks(graph: LGraph, node: LGraphNode): void {
  for (const input of node.inputs) input.link = null
  for (const output of node.outputs) output.links = null
  graph.remove(node)
}

function pointsInUse({ links, reroutes }: Fragment): SerializedReroute[] {
  const byId = new Map(reroutes.map((point) => [point.id, point]))
  const used = new Set(links.flatMap(({ parentId }) => byId.get(parentId ?? NaN) ?? []))
  for (const point of used) used.add(byId.get(point.parentId ?? NaN) ?? point)
  return reroutes.filter((point) => used.has(point))
}

/** Adds a fragment whose ids are free in the graph, and returns what it has become. */
export function addFragment(graph: LGraph, fragment: Fragment): GraphItem[] {
  const saved = new Map(fragment.nodes.map((node) => [node.id, node]))
  for (const { inputs, outputs } of fragment.nodes) {
    for (const input of inputs ?? []) input.link = null
    for (const output of outputs ?? []) output.links &&= []
  }
  for (const link of fragment.links)
    wire(graph, link, (id) => saved.get(id) ?? graph.getNodeById(id))
  const points = pointsInUse(fragment).map((point) =>
    graph.add(new Reroute(point.id).configure(point)),
  )
  addSavedNodes(graph, fragment.nodes)
  return [
    ...fragment.nodes.flatMap(({ id }) => graph.getNodeById(id) ?? []),
    ...fragment.groups.map((group) => graph.add(new LGraphGroup().configure(group))),
    ...points,
  ]
}

export function shift(items: Iterable<GraphItem>, [dx, dy]: Readonly<Point>): void {
  for (const item of items) item.pos = [item.pos[0] + Math.round(dx), item.pos[1] + Math.round(dy)]
}
