/** Patches a live graph to match a snapshot. Whatever did not change is not touched. */
import { removeLeavingLinks } from '../editing/fragment'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { addSavedNodes, applySaved, saveNode } from '../graphSerialization'
import type { LGraph } from '../LGraph'
import { LGraphGroup } from '../LGraphGroup'
import type { LGraphNode } from '../LGraphNode'
import { LiteGraph } from '../LiteGraph'
import { LLink } from '../LLink'
import { configureAppearance } from '../node/serialization'
import { Reroute } from '../Reroute'
import type {
  LinkRecord,
  NodeId,
  SerializedGroup,
  SerializedNode,
  SerializedReroute,
} from '../serialized'
import { Subgraph, type SubgraphInterface } from '../subgraph/Subgraph'
import { ROOT, takeSnapshot, type GraphSnapshot, type Snapshot, type Table } from './snapshot'

const COLOURING = ['color', 'bgcolor', 'boxcolor', 'shape', 'showAdvanced'] as const
const APPEARANCE = ['title', 'pos', 'size', 'flags', 'order', 'mode', ...COLOURING]

/** The saved items of `target` that `current` lacks or has in another state. */
function changedIn<Saved>(target: Table, current: Table): Saved[] {
  if (target === current) return []
  return [...target].flatMap(([id, text]) =>
    text === current.get(id) ? [] : [parseJson(text) as Saved],
  )
}

/** The live items in the target's order, each updated or made as needed. */
function restoreItems<Item extends { id: number }, Saved>(
  live: Iterable<Item>,
  current: Table,
  target: Table,
  apply: (saved: Saved, item?: Item) => Item,
): Item[] {
  if (target === current) return [...live]
  const byId = new Map<NodeId, Item>(Array.from(live, (item) => [item.id, item]))
  return Array.from(target, ([id, text]) => {
    const item = byId.get(id)
    return item && text === current.get(id) ? item : apply(parseJson(text) as Saved, item)
  })
}

export const hasOwnConfigure = (node: LGraphNode): boolean =>
  !node.isSubgraphNode() && node.configure !== LiteGraph.LGraphNode.prototype.configure

function restoreMap<Item extends { id: number }, Saved>(
  live: Map<number, Item>,
  current: Table,
  target: Table,
  apply: (saved: Saved, item?: Item) => Item,
): void {
  if (target === current) return
  const items = restoreItems(live.values(), current, target, apply)
  live.clear()
  for (const item of items) live.set(item.id, item)
}

const applyLink = (saved: LinkRecord, link?: LLink): LLink =>
  link?.configure(saved) ?? LLink.create(saved)

function substanceOf(saved: SerializedNode): string {
  for (const key of APPEARANCE) delete saved[key]
  return stringifyJson(saved)
}

const countNamesakes = ({ widgets = [] }: LGraphNode): number =>
  widgets.length - new Set(widgets.map(({ name }) => name)).size

/**
 * Says whether the node is as it should be. An extension's may not be: many expect their saved
 * data only once, and add their widgets again each time.
 */
function restoreNode(node: LGraphNode, currentText: string, targetText: string): boolean {
  const read = (text: string): SerializedNode => parseJson(text) as SerializedNode
  const saved = read(targetText)
  for (const key of COLOURING) if (!(key in saved)) delete node[key]
  if (substanceOf(read(currentText)) === substanceOf(read(targetText))) {
    configureAppearance(node, saved)
    return true
  }
  const namesakes = countNamesakes(node)
  applySaved(node, saved)
  if (!node.onConfigure && !hasOwnConfigure(node)) return true
  const valuesOf = ({ widgets_values }: SerializedNode): string =>
    stringifyJson(widgets_values ?? [])
  return (
    countNamesakes(node) <= namesakes && valuesOf(saveNode(node)) === valuesOf(read(targetText))
  )
}

function removeNodes(graph: LGraph, current: Table, target: Table): void {
  const retyped = new Set(
    changedIn<SerializedNode>(target, current)
      .filter(({ id, type }) => graph.getNodeById(id)?.type !== type)
      .map(({ id }) => id),
  )
  for (const node of graph._nodes.filter(({ id }) => !target.has(id) || retyped.has(id))) {
    // Its links are restored from their own table, with no callbacks to its neighbours.
    removeLeavingLinks(graph, node)
  }
}

function restoreNodes(graph: LGraph, current: Table, target: Table): void {
  const changed = changedIn<SerializedNode>(target, current)
  const kept = changed.flatMap(({ id }) => graph.getNodeById(id) ?? [])
  const missing = changed.filter(({ id }) => !graph.getNodeById(id))
  addSavedNodes(graph, missing)
  const unsound = kept.filter(
    (node) => !restoreNode(node, current.get(node.id)!, target.get(node.id)!),
  )
  for (const node of unsound) removeLeavingLinks(graph, node)
  addSavedNodes(
    graph,
    unsound.map(({ id }) => parseJson(target.get(id)!) as SerializedNode),
  )
  if (missing.length || unsound.length) {
    const places = new Map([...target.keys()].map((id, index) => [id, index]))
    graph._nodes.sort((a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0))
  }
}

function restoreGraph(graph: LGraph, current: GraphSnapshot, target: GraphSnapshot): void {
  removeNodes(graph, current.nodes, target.nodes)
  restoreMap(graph._links, current.links, target.links, applyLink)
  restoreMap(graph.floatingLinks, current.floatingLinks, target.floatingLinks, applyLink)
  restoreMap(graph.reroutes, current.reroutes, target.reroutes, (saved: SerializedReroute, point) =>
    (point ?? new Reroute(saved.id)).configure(saved),
  )
  graph._groups = restoreItems(
    graph._groups,
    current.groups,
    target.groups,
    (saved: SerializedGroup, group) =>
      Object.assign(group ?? new LGraphGroup(), { graph }).configure(saved),
  )
  restoreNodes(graph, current.nodes, target.nodes)
  if (target.settings !== current.settings) {
    const { config, extra, header } = parseJson(target.settings) as LGraph
    graph.config = config
    graph.header = header
    graph.extra = Object.assign(extra, graph.extra.ds && { ds: graph.extra.ds })
  }
}

/** Adds missing subgraphs and sets their interfaces. Says whether any changed. */
function restoreBoundaries(root: LGraph, current: Snapshot, target: Snapshot): boolean {
  const changed = [...target.graphs].filter(
    ([id, { boundary }]) => boundary !== current.graphs.get(id)?.boundary,
  )
  for (const [id, { boundary, view }] of changed) {
    const subgraph = root.subgraphs.get(id) ?? new Subgraph(root, id)
    if (view) subgraph.extra.ds ??= view
    root.subgraphs.set(id, subgraph)
    subgraph.configureInterface(parseJson(boundary!) as SubgraphInterface)
  }
  return changed.length > 0
}

/** The graphs with each subgraph before those that use it: an instance takes its widgets from inside. */
function innermostFirst({ graphs }: Snapshot): string[] {
  const [seen, ordered] = [new Set<string>(), [] as string[]]
  const visit = (id: string): void => {
    if (seen.has(id) || !graphs.has(id)) return
    seen.add(id)
    for (const text of graphs.get(id)!.nodes.values())
      visit((JSON.parse(text) as SerializedNode).type)
    ordered.push(id)
  }
  for (const id of graphs.keys()) if (id !== ROOT) visit(id)
  return [...ordered.filter((id) => id !== ROOT), ROOT]
}

/** `current` must describe the graph as it is now. */
export function restoreSnapshot(root: LGraph, current: Snapshot, target: Snapshot): void {
  // Instances follow their definition, so a change inside calls for a fresh look at the rest.
  let isStale = restoreBoundaries(root, current, target)
  for (const id of innermostFirst(target)) {
    if (isStale) current = takeSnapshot(root, current)
    const [from, to] = [current.graphs.get(id)!, target.graphs.get(id)!]
    isStale = from !== to
    if (from !== to) restoreGraph(root.subgraphs.get(id) ?? root, from, to)
  }
  const subgraphs = new Map(root.subgraphs)
  for (const [id, subgraph] of subgraphs) if (!target.graphs.has(id)) subgraph.clear()
  root.subgraphs.clear()
  for (const id of target.graphs.keys()) {
    const subgraph = subgraphs.get(id)
    if (subgraph) root.subgraphs.set(id, Object.assign(subgraph, { isAbandoned: false }))
  }
  Object.assign(root.state, target.counters)
}
