import {
  NodeMode,
  type GraphItem,
  type LGraph,
  type LGraphNode,
  type NodeId,
  type SubgraphNode,
} from '@/graph'
import { nodesAmong } from '@/graph/edits'
import { EditError, say } from '@/graph/editing/EditError'
import {
  addFragment,
  fragmentOf,
  linksFrom,
  removeLeavingLinks,
  renumbered,
  shift,
  unwire,
  type Fragment,
} from '@/graph/editing/fragment'
import {
  counterpart,
  directlyPromoted,
  rememberPromotions,
  type Moves,
} from '@/graph/editing/outerPromotions'
import { chosenPreviews, replacePreviews } from '@/graph/editing/previews'
import { promoteWidget } from '@/graph/editing/promoting'
import { copyValue } from '@/base/exactJson'
import { centreOf, enclose } from '@/base/geometry'
import { linksOf } from '@/graph/node/connections'
import { widgetOfInput } from '@/graph/node/layout'
import { pruneReroutes } from '@/graph/Reroute'
import type { LinkRecord, SerializedNode } from '@/graph/serialized'
import { SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from '@/graph/subgraph/BoundaryNode'
import { isSubgraph } from '@/graph/subgraph/traversal'
import { isActive } from '../compile/Scope'
import { canPreview } from './canPreview'
import { atomically } from './atomically'
import { UnpackedFeeds } from './UnpackedFeeds'

const PRIMITIVE_OFFSET = 280

/** One value for several inputs needs a link to each of them once the node between has gone. */
function linkSharedPromotions(graph: LGraph, instance: SubgraphNode): void {
  const promoted = directlyPromoted(graph)
  for (const { input, widget } of instance.promoted.all) {
    if (isSubgraph(graph) && promoted.has(widget) && Number(input?.links?.length) > 1)
      promoteWidget(graph, instance, widget)
  }
}

/** The contents, with a Primitive node for each value of the instance that no widget could hold. */
function contentsOf(instance: SubgraphNode): Fragment {
  const { subgraph } = instance
  const fragment = fragmentOf(
    subgraph,
    new Set([...subgraph.nodes, ...subgraph.groups, ...subgraph.reroutes.values()]),
  )
  const passing = linksFrom([subgraph.inputNode]).filter(
    (link) => link.target_id === SUBGRAPH_OUTPUT_ID,
  )
  fragment.links.push(...passing.map((link) => link.asSerialisable()))

  const feedsWidget = ({ target_id, target_slot }: LinkRecord): boolean => {
    const target = subgraph.getNodeById(target_id)!
    return widgetOfInput(target, target.inputs[target_slot]) !== undefined
  }
  for (const { input, widget, node } of instance.promoted.all) {
    const slot = input ? subgraph.inputs.indexOf(input) : -1
    const links = fragment.links.filter(
      (link) => link.origin_id === SUBGRAPH_INPUT_ID && link.origin_slot === slot,
    )
    if (!input || instance.isInputConnected(slot) || links.every(feedsWidget)) continue
    const primitive: SerializedNode = {
      id: `value ${slot}`,
      type: 'PrimitiveNode',
      title: widget.label ?? widget.name,
      pos: [node.pos[0] - PRIMITIVE_OFFSET, node.pos[1]],
      size: [210, 82],
      outputs: [{ name: String(input.type), type: input.type, links: [] }],
      widgets_values: [],
    }
    copyValue(widget, 'value', primitive.widgets_values!, 0)
    fragment.nodes.push(primitive)
    for (const link of links) Object.assign(link, { origin_id: primitive.id, origin_slot: 0 })
  }
  // A Primitive node takes its form from the first thing that it feeds.
  fragment.links.sort((a, b) => Number(feedsWidget(b)) - Number(feedsWidget(a)))
  return fragment
}

/** Joins each link that ends at the boundary to those that go on from there outside. */
function joinAcrossBoundary(instance: SubgraphNode, fragment: Fragment): LinkRecord[] {
  const graph = instance.graph!
  /** Puts the reroute points that end at `lastId` ahead of the link's own. */
  function continueFrom(link: LinkRecord, lastId: number | undefined): void {
    const chain = new Set<{ parentId?: number }>([link])
    for (const { parentId } of chain) {
      const point =
        fragment.reroutes.find(({ id }) => id === parentId) ?? graph.reroutes.get(parentId ?? NaN)
      if (point && point.id === lastId) return
      if (point) chain.add(point)
    }
    ;[...chain].at(-1)!.parentId = lastId
  }
  function fromOutside(link: LinkRecord): LinkRecord[] {
    if (link.origin_id !== SUBGRAPH_INPUT_ID) return [link]
    const outer = graph.getLink(instance.inputs[link.origin_slot]?.link)
    if (!outer) return []
    continueFrom(link, outer.parentId)
    return [{ ...link, origin_id: outer.origin_id, origin_slot: outer.origin_slot }]
  }
  function toOutside(link: LinkRecord): LinkRecord[] {
    if (link.target_id !== SUBGRAPH_OUTPUT_ID) return [link]
    return (instance.outputs[link.target_slot]?.links ?? []).map((id) => {
      const outer = graph.getLink(id)!.asSerialisable()
      continueFrom(outer, link.parentId)
      return { ...outer, origin_id: link.origin_id, origin_slot: link.origin_slot }
    })
  }
  // A muted node passes nothing on.
  const isCut = (link: LinkRecord): boolean =>
    instance.mode === NodeMode.Muted &&
    link.origin_id === SUBGRAPH_INPUT_ID &&
    link.target_id === SUBGRAPH_OUTPUT_ID
  return fragment.links
    .filter((link) => !isCut(link))
    .flatMap(fromOutside)
    .flatMap(toOutside)
}

function replaceByContents(
  graph: LGraph,
  instance: SubgraphNode,
): { items: GraphItem[]; nodeIds: Map<NodeId, NodeId> } {
  const { fragment, nodeIds } = renumbered(contentsOf(instance), graph.state)
  if (!isActive(instance)) {
    for (const node of fragment.nodes) if (node.mode !== NodeMode.Muted) node.mode = instance.mode
  }
  const outerLinks = linksOf(instance)
  fragment.links = joinAcrossBoundary(instance, fragment)
  for (const link of outerLinks) unwire(graph, link)
  const items = addFragment(graph, fragment)
  removeLeavingLinks(graph, instance)
  for (const { parentId } of outerLinks) pruneReroutes(graph, parentId)

  const area = enclose(items.map((item) => item.boundingRect))
  const [from, to] = [centreOf(area ?? instance.boundingRect), centreOf(instance.boundingRect)]
  shift(items, [to[0] - from[0], to[1] - from[1]])
  return { items, nodeIds }
}

/**
 * Replaces a subgraph node by a copy of what is in it, with the node's own values, and returns that.
 *
 * @throws EditError, with nothing changed, if the copy could not compute the same.
 */
export function unpack(instance: SubgraphNode): GraphItem[] {
  const graph = instance.graph!
  return atomically(graph, () => {
    linkSharedPromotions(graph, instance)
    const restorePromotions = rememberPromotions(graph)
    const feeds = new UnpackedFeeds(instance)
    const { items, nodeIds } = replaceByContents(graph, instance)
    const copyOf = (node: LGraphNode): LGraphNode =>
      node.graph === instance.subgraph ? graph.getNodeById(nodeIds.get(node.id))! : node

    const moves: Moves = new Map()
    for (const { node, source, widget: own } of instance.promoted.all) {
      const widget = counterpart(node, source, copyOf(node))
      if (!widget) continue
      copyValue(own, 'value', widget)
      moves.set(own, { node: copyOf(node), widget })
    }
    const changed = feeds.restore(copyOf)
    if (changed) {
      const key = instance.mode === NodeMode.Bypassed ? 'unpackBypassed' : 'unpackChanges'
      throw new EditError(say(key, { ...changed, name: instance.getTitle() }))
    }
    const shown = chosenPreviews(instance)?.map(copyOf) ?? nodesAmong(items).filter(canPreview)
    replacePreviews(graph, [instance], shown)
    restorePromotions(moves)
    return items
  })
}
