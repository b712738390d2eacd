import { stringifyJson } from '@/base/exactJson'
import type { LGraph } from '../LGraph'
import { saveNodeAsText } from '../node/saving'
import type { GraphExtra, IdCounters, NodeId } from '../serialized'
import { Subgraph } from '../subgraph/Subgraph'

/** Each item's saved form as JSON text, which is quick to compare and cannot be changed. */
export type Table = ReadonlyMap<NodeId, string>

const TABLES = ['nodes', 'links', 'floatingLinks', 'reroutes', 'groups'] as const

export type GraphSnapshot = Record<(typeof TABLES)[number], Table> & {
  /** `config`, `extra` and `header`. */
  settings: string
  /** A subgraph's name, inputs and outputs. */
  boundary?: string
  /** No edit, so never compared. It comes back with a subgraph that had been dropped. */
  view?: GraphExtra['ds']
}

export interface Snapshot {
  /** By subgraph id, and the root under {@link ROOT}. */
  graphs: ReadonlyMap<string, GraphSnapshot>
  counters: IdCounters
}

export const ROOT = ''

/** Shares with `previous` whatever is equal, so that a long history costs little memory. */
function takeTable<T extends { id: NodeId }>(
  items: Iterable<T>,
  save: (item: T) => object | string,
  previous: Table | undefined,
): Table {
  const table = new Map<NodeId, string>()
  let changed = false
  for (const item of items) {
    const saved = save(item)
    const text = typeof saved === 'string' ? saved : stringifyJson(saved)
    const before = previous?.get(item.id)
    changed ||= text !== before
    table.set(item.id, text === before ? before : text)
  }
  return previous && !changed && previous.size === table.size ? previous : table
}

function takeGraph(graph: LGraph, previous: GraphSnapshot | undefined): GraphSnapshot {
  const taken: GraphSnapshot = {
    nodes: takeTable(graph._nodes, saveNodeAsText, previous?.nodes),
    links: takeTable(graph._links.values(), (link) => link.asSerialisable(), previous?.links),
    floatingLinks: takeTable(
      graph.floatingLinks.values(),
      (link) => link.asSerialisable(),
      previous?.floatingLinks,
    ),
    reroutes: takeTable(graph.reroutes.values(), (point) => point.serialize(), previous?.reroutes),
    groups: takeTable(graph._groups, (group) => group.serialize(), previous?.groups),
    settings: stringifyJson({
      config: graph.config,
      extra: { ...graph.extra, ds: undefined },
      header: graph.header,
    }),
    boundary: graph instanceof Subgraph ? stringifyJson(graph.serializeInterface()) : undefined,
    view: graph.extra.ds,
  }
  const parts = [...TABLES, 'settings', 'boundary'] as const
  return previous && parts.every((part) => taken[part] === previous[part]) ? previous : taken
}

/** Returns `previous` itself when nothing that is saved has changed. The view does not count. */
export function takeSnapshot(root: LGraph, previous?: Snapshot): Snapshot {
  const graphs = new Map<string, GraphSnapshot>()
  for (const [id, graph] of [[ROOT, root] as const, ...root.subgraphs]) {
    graphs.set(id, takeGraph(graph, previous?.graphs.get(id)))
  }
  const isSame =
    previous?.graphs.size === graphs.size &&
    [...graphs].every(([id, graph]) => graph === previous.graphs.get(id))
  return isSame ? previous : { graphs, counters: { ...root.state } }
}
