import { NodeMode } from '../constants'
import { nodesAmong } from '../edits'
import { stringifyJson } from '@/base/exactJson'
import { centreOf, enclose, type Rect } from '@/base/geometry'
import type { GraphItem, LGraph } from '../LGraph'
import { LGraphGroup } from '../LGraphGroup'
import type { LGraphNode } from '../LGraphNode'
import { LiteGraph } from '../LiteGraph'
import { widgetOfInput } from '../node/layout'
import { pruneReroutes } from '../Reroute'
import type { LinkRecord } from '../serialized'
import { BoundaryNode, SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from '../subgraph/BoundaryNode'
import type { Subgraph } from '../subgraph/Subgraph'
import type { SubgraphNode } from '../subgraph/SubgraphNode'
import { checkNesting } from '../subgraph/traversal'
import { createUuid } from '@/base/uuid'
import { writeValue } from '../widgets/savedValues'
import { EditError, say } from './EditError'
import {
  addFragment,
  fragmentOf,
  portableItems,
  removeLeavingLinks,
  unwire,
  wire,
  type Fragment,
} from './fragment'
import { counterpart, directlyPromoted, rememberPromotions, type Moves } from './outerPromotions'
import { passPreviewsOn } from './previews'
import { promoteWidget } from './promoting'

export interface Packed {
  node: SubgraphNode
  subgraph: Subgraph
}

const BOUNDARY_GAP = 80
/** Leaves room for the widgets that are promoted later. */
const MIN_WIDTH = 270

/** A Primitive node takes its form from the widgets that it feeds, and cannot see them from inside. */
function leaveOutSharedPrimitives(graph: LGraph, items: Set<GraphItem>): void {
  for (const primitive of graph.findNodesByType('PrimitiveNode')) {
    const senders = new Set([primitive])
    let isAllInside = items.has(primitive)
    for (const sender of senders) {
      for (const fed of sender.getOutputNodes(0)) {
        isAllInside &&= items.has(fed)
        if (fed.type === 'Reroute') senders.add(fed)
      }
    }
    if (!isAllInside) for (const sender of senders) items.delete(sender)
  }
}

/** Whether something is sure to come out of an output, so that the widgets it feeds do not count. */
function isLive(node: LGraphNode | null, slot: number, passed = new Set<LGraphNode>()): boolean {
  if (!node || node.mode === NodeMode.Muted || node.mode === NodeMode.Bypassed) return false
  if (node instanceof BoundaryNode || node.type === 'PrimitiveNode') return passed.size === 0
  if (!node.isVirtualNode) return true
  if (passed.has(node)) return false
  const reader = node.isSubgraphNode() ? node.subgraph.outputNode : node
  const link = reader.getInputLink(slot)
  const origin = reader.graph?.getNodeById(link?.origin_id)
  return Boolean(link && origin && isLive(origin, link.origin_slot, passed.add(node)))
}

const originKey = (link: LinkRecord): string => `${link.origin_id} ${link.origin_slot}`

/** Links share an input, and so one value to fall back on, only where that can change nothing. */
function inputKey(graph: LGraph, link: LinkRecord): string {
  const target = graph.getNodeById(link.target_id)!
  const widget = widgetOfInput(target, target.inputs[link.target_slot])
  if (!widget || isLive(graph.getNodeById(link.origin_id), link.origin_slot)) return originKey(link)
  const held = {}
  writeValue(widget, held, 'value')
  return `${originKey(link)} ${stringifyJson(held)}`
}

function bundle(links: LinkRecord[], keyOf: (link: LinkRecord) => string): LinkRecord[][] {
  const bundles = new Map<string, LinkRecord[]>()
  for (const link of links) {
    const key = keyOf(link)
    bundles.set(key, [...(bundles.get(key) ?? []), link])
  }
  return [...bundles.values()]
}

/** The links that cross the boundary, in one bundle for each input and output, from the top down. */
function crossings(graph: LGraph, fragment: Fragment): Record<'ins' | 'outs', LinkRecord[][]> {
  const ids = new Set(fragment.nodes.map(({ id }) => id))
  const heightOf = (id: LinkRecord['origin_id']): number => graph.getNodeById(id)!.pos[1]
  const incoming = fragment.links.filter((link) => !ids.has(link.origin_id))
  const outgoing = fragment.links.filter((link) => !ids.has(link.target_id))
  return {
    ins: bundle(incoming, (link) => inputKey(graph, link)).sort(
      ([a], [b]) => heightOf(a.target_id) - heightOf(b.target_id) || a.target_slot - b.target_slot,
    ),
    outs: bundle(outgoing, originKey).sort(
      ([a], [b]) => heightOf(a.origin_id) - heightOf(b.origin_id) || a.origin_slot - b.origin_slot,
    ),
  }
}

function define(
  graph: LGraph,
  fragment: Fragment,
  ins: LinkRecord[][],
  outs: LinkRecord[][],
): Subgraph {
  const subgraph = new LiteGraph.Subgraph(graph.rootGraph, createUuid())
  subgraph.name = say('newSubgraph')
  graph.subgraphs.set(subgraph.id, subgraph)

  const crossing = new Set([...ins, ...outs].flat())
  const links = fragment.links.filter((link) => !crossing.has(link))
  ins.forEach((members, origin_slot) => {
    const targets = members.map(
      (link) => graph.getNodeById(link.target_id)!.inputs[link.target_slot],
    )
    subgraph.inputNode.addSlotLike(targets[0], members[0].type)
    for (const link of members) {
      links.push({
        ...link,
        id: ++graph.state.lastLinkId,
        origin_id: SUBGRAPH_INPUT_ID,
        origin_slot,
      })
    }
  })
  outs.forEach(([link], target_slot) => {
    const output = graph.getNodeById(link.origin_id)!.outputs[link.origin_slot]
    subgraph.outputNode.addSlotLike(output, link.type)
    links.push({
      ...link,
      id: ++graph.state.lastLinkId,
      target_id: SUBGRAPH_OUTPUT_ID,
      target_slot,
    })
  })
  addFragment(subgraph, { ...fragment, links })
  return subgraph
}

function placeBoundaries({ inputNode, outputNode }: Subgraph, area: Rect): void {
  const [, middle] = centreOf(area)
  const top = (node: LGraphNode): number => Math.round(middle - node.size[1] / 2)
  inputNode.pos = [Math.round(area[0] - BOUNDARY_GAP - inputNode.size[0]), top(inputNode)]
  outputNode.pos = [Math.round(area[0] + area[2] + BOUNDARY_GAP), top(outputNode)]
}

/** Shows on the new node those of its widgets that the nodes round `graph` show. */
function passPromotionsOn(graph: LGraph, nodes: LGraphNode[], { node, subgraph }: Packed): Moves {
  const moves: Moves = new Map()
  const promoted = directlyPromoted(graph)
  for (const former of nodes) {
    const inner = subgraph.getNodeById(former.id)!
    for (const widget of former.widgets ?? []) {
      const source = counterpart(former, widget, inner)
      const shown = () => node.promoted.all.find((one) => one.source === source)?.widget
      if (source && promoted.has(widget) && !shown()) promoteWidget(subgraph, inner, source)
      if (shown()) moves.set(widget, { node, widget: shown()! })
    }
  }
  return moves
}

/** Moves the outer halves of the crossing links to the new node, and takes the rest out. */
function relink(graph: LGraph, node: LGraphNode, ins: LinkRecord[][], outs: LinkRecord[][]): void {
  const current = ({ id }: LinkRecord): LinkRecord => graph.getLink(id)!.asSerialisable()
  outs.forEach((members, origin_slot) => {
    for (const link of members) wire(graph, { ...current(link), origin_id: node.id, origin_slot })
  })
  ins.forEach(([first], target_slot) =>
    wire(graph, { ...current(first), target_id: node.id, target_slot }),
  )
  for (const link of ins.flatMap((members) => members.slice(1).map(current))) {
    unwire(graph, link)
    pruneReroutes(graph, link.parentId)
  }
}

/**
 * Replaces the items by a subgraph node that computes the same.
 *
 * @throws EditError if there is no node to pack, or subgraphs would nest too deeply.
 */
export function pack(graph: LGraph, chosen: Iterable<GraphItem>): Packed {
  const items = portableItems(chosen)
  leaveOutSharedPrimitives(graph, items)
  const nodes = nodesAmong(items).filter((node) => node.graph === graph)
  if (!nodes.length) throw new EditError(say('nothingToPack'))
  checkNesting(graph, nodes, 1)

  return graph.transact(() => {
    const restorePromotions = rememberPromotions(graph)
    const area = enclose([...items].map((item) => item.boundingRect))!
    const fragment = fragmentOf(graph, items)
    const { ins, outs } = crossings(graph, fragment)
    const subgraph = define(graph, fragment, ins, outs)
    placeBoundaries(subgraph, area)
    const node = graph.add(new LiteGraph.SubgraphNode(subgraph))
    const moves = passPromotionsOn(graph, nodes, { node, subgraph })
    const [width, height] = node.computeSize()
    node.size = [Math.max(Math.ceil(width), MIN_WIDTH), height]
    const [x, y] = centreOf(area)
    node.pos = [Math.round(x - node.size[0] / 2), Math.round(y - node.size[1] / 2)]

    for (const { id } of fragment.reroutes) graph.remove(graph.reroutes.get(id)!)
    for (const item of items) if (item instanceof LGraphGroup) graph.remove(item)
    for (const former of nodes) removeLeavingLinks(graph, former)
    const crossing = new Set([...ins, ...outs].flat())
    for (const link of fragment.links) if (!crossing.has(link)) unwire(graph, link)
    relink(graph, node, ins, outs)

    passPreviewsOn(graph, nodes, node)
    restorePromotions(moves)
    return { node, subgraph }
  })
}
