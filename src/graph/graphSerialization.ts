import { contained } from '@/base/containment'
import { cloneJson } from '@/base/exactJson'
import type { LGraph } from './LGraph'
import { LGraphGroup } from './LGraphGroup'
import type { LGraphNode } from './LGraphNode'
import { LiteGraph } from './LiteGraph'
import { LLink } from './LLink'
import { mendNode } from './node/damage'
import { rememberSaved, saveNode } from './node/saving'
import { configureNode, expectSavedData } from './node/serialization'
import { Reroute, rerouteChain } from './Reroute'
import type { IdCounters, SerializedGraph, SerializedNode, SerializedReroute } from './serialized'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'

export type GraphHeader = Partial<Pick<SerializedGraph, 'version' | 'definitions' | 'state'>> &
  Record<string, unknown>

const KNOWN_KEYS = new Set([
  ...['id', 'last_link_id', 'config', 'extra'],
  ...['nodes', 'links', 'floatingLinks', 'groups', 'reroutes', 'definitions'],
])
const KNOWN_EXTRA_KEYS = new Set(['reroutes', 'linkExtensions'])

function serializeReroutes(graph: LGraph): SerializedReroute[] {
  const saved = new Map(
    [...graph.reroutes].map(([id, point]) => [
      id,
      { ...point.serialize(), linkIds: [] as number[] },
    ]),
  )
  for (const link of graph._links.values()) {
    if (link.parentId == null) continue
    for (const { id } of rerouteChain(graph, link.parentId)) saved.get(id)?.linkIds.push(link.id)
  }
  return [...saved.values()]
}

/** In the form of the file's version, and also in the other form if the file had that. */
function serializeCounters(graph: LGraph, isVersion1: boolean): Partial<SerializedGraph> {
  const { header, state, last_node_id, last_link_id } = graph
  return {
    ...((isVersion1 || header.state) && { state: { ...cloneJson(header.state), ...state } }),
    ...((!isVersion1 || 'last_node_id' in header) && { last_node_id, last_link_id }),
  }
}

export { saveNode }

/** If an extension's own `configure` fails, the node gets its saved data without it. */
export function applySaved(node: LGraphNode, saved: SerializedNode): void {
  mendNode(node)
  rememberSaved(node, saved)
  const isApplied = contained('configure', () => (node.configure(saved), true))
  mendNode(node)
  if (!isApplied) contained('configure', () => configureNode(node, saved))
}

/** Writes the version of the format that the graph was read from; 0.4 for a new one. */
export function serializeGraph(graph: LGraph): SerializedGraph {
  const version = graph.header.version ?? LiteGraph.VERSION
  const isVersion1 = version >= 1
  const links = [...graph._links.values()]
  const saved: SerializedGraph = {
    id: graph.id,
    ...serializeCounters(graph, isVersion1),
    nodes: graph._nodes.map(saveNode),
    links: links.map((link) => (isVersion1 ? link.asSerialisable() : link.serialize())),
    groups: graph._groups.map((group) => group.serialize()),
    config: cloneJson(graph.config),
    extra: cloneJson(graph.extra),
    version,
  }
  if (graph.floatingLinks.size) {
    saved.floatingLinks = [...graph.floatingLinks.values()].map((link) => link.asSerialisable())
  }
  if (graph.reroutes.size && isVersion1) saved.reroutes = serializeReroutes(graph)
  else if (graph.reroutes.size) {
    const linkExtensions = links.flatMap(({ id, parentId }) =>
      parentId == null ? [] : { id, parentId },
    )
    saved.extra = Object.assign(saved.extra ?? {}, {
      reroutes: serializeReroutes(graph),
      linkExtensions,
    })
  }
  if (graph.isRootGraph && (graph.subgraphs.size || graph.header.definitions)) {
    const subgraphs = [...graph.subgraphs.values()].map((subgraph) => subgraph.serialize())
    saved.definitions = withUnknownKeys({ subgraphs }, graph.header.definitions)
  }
  withUnknownKeys(saved, graph.header)
  contained('onSerialize', () => graph.onSerialize?.(saved))
  return saved
}

/** A counter near the end of the safe integers is passed over, as it could not count on. */
function raiseCounter(state: IdCounters, key: keyof IdCounters, given: unknown): void {
  const id = typeof given === 'object' ? NaN : Number(given)
  if (Number.isInteger(id) && id > state[key] && id < Number.MAX_SAFE_INTEGER / 2) state[key] = id
}

function configureLinks(graph: LGraph, saved: SerializedGraph): void {
  for (const link of (saved.links ?? []).map(LLink.create)) {
    graph._links.set(link.id, link)
    raiseCounter(graph.state, 'lastLinkId', link.id)
  }
  for (const link of saved.floatingLinks ?? []) graph.floatingLinks.set(link.id, LLink.create(link))
  for (const point of saved.reroutes ?? saved.extra?.reroutes ?? []) {
    graph.add(new Reroute(point.id).configure(point))
  }
  for (const { id, parentId } of saved.extra?.linkExtensions ?? []) {
    const link = graph.getLink(id)
    if (link) link.parentId = parentId
  }
}

/** Adds every node before it configures any, so that each can see its neighbours. */
export function addSavedNodes(graph: LGraph, savedNodes: readonly SerializedNode[]): void {
  const nodes = savedNodes.map((saved) =>
    graph.add(Object.assign(graph.createNode(saved), { id: saved.id })),
  )
  nodes.forEach((node, index) => {
    expectSavedData(node)
    applySaved(node, savedNodes[index])
  })
  for (const node of nodes) contained('onGraphConfigured', () => node.onGraphConfigured?.())
  for (const node of nodes)
    contained('onAfterGraphConfigured', () => node.onAfterGraphConfigured?.())
}

/** The unknown members, and the empty lists, which saving would otherwise leave out. */
function restOf(data: Record<string, unknown>, known: Set<string>): Record<string, unknown> {
  const rest = unknownKeys(data, known)
  for (const key of known) if (Array.isArray(data[key]) && !data[key].length) rest[key] = []
  return rest
}

export function configureGraph(graph: LGraph, saved: SerializedGraph): void {
  graph.clear()
  graph.id = saved.id ?? graph.id
  graph.config = cloneJson(saved.config ?? {})
  graph.extra = restOf(saved.extra ?? {}, KNOWN_EXTRA_KEYS)
  graph.header = restOf(saved, KNOWN_KEYS)
  if (saved.definitions)
    graph.header.definitions = unknownKeys(saved.definitions, new Set(['subgraphs']))
  raiseCounter(graph.state, 'lastNodeId', saved.last_node_id)
  raiseCounter(graph.state, 'lastLinkId', saved.last_link_id)
  for (const key of Object.keys(graph.state) as (keyof IdCounters)[]) {
    raiseCounter(graph.state, key, saved.state?.[key])
  }

  LiteGraph.Subgraph.defineAll(graph, saved.definitions?.subgraphs ?? [])
  configureLinks(graph, saved)
  addSavedNodes(graph, saved.nodes)
  const groups = (saved.groups ?? []).map((group) => new LGraphGroup().configure(group))
  for (const { id } of groups) raiseCounter(graph.state, 'lastGroupId', id)
  for (const group of groups) graph.add(group)

  contained('onConfigure', () => graph.onConfigure?.(saved))
  if (graph.isRootGraph) graph.changes.emit('replace')
}
