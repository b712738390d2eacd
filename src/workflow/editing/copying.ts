/** Copies of part of a workflow, in the form that ComfyUI's clipboard and node templates have. */
import {
  LGraphNode,
  LiteGraph,
  Subgraph,
  type GraphItem,
  type LGraph,
  type SerializedGraph,
  type SerializedNode,
} from '@/graph'
import { saveNode } from '@/graph/graphSerialization'
import { nodesAmong } from '@/graph/edits'
import {
  addFragment,
  fragmentOf,
  portableItems,
  renumbered,
  type Fragment,
} from '@/graph/editing/fragment'
import { cloneJson, stringifyJson } from '@/base/exactJson'
import type { LinkRecord, SerializedSubgraph } from '@/graph/serialized'
import { checkNesting, graphsAround, graphsInUse } from '@/graph/subgraph/traversal'
import { createUuid } from '@/base/uuid'
import { atomically } from './atomically'

/** Its links are those between its nodes, and those that came into them. */
export interface Copy extends Fragment {
  subgraphs: SerializedSubgraph[]
  /** The id of the graph that it was taken from, the only one in which incoming links mean anything. */
  sourceGraph?: string
}

export interface PasteOptions {
  /** Links the new nodes to whatever fed the originals. */
  connectInputs?: boolean
  /** Gives it subgraphs of its own, even where the workflow has the same ones. */
  isIndependent?: boolean
}

export const isEmpty = ({ nodes, groups }: Copy): boolean => nodes.length + groups.length === 0

/** A node with a `clone` of its own decides what its copy is like, but for its id and place. */
function asCloned(node: LGraphNode, saved: SerializedNode): SerializedNode {
  const copy = node.clone !== LGraphNode.prototype.clone && node.clone()
  return copy ? { ...saveNode(copy), id: saved.id, pos: saved.pos } : saved
}

/** The items, with the contents of the groups and the definitions of the subgraphs among them. */
export function copyOf(graph: LGraph, chosen: Iterable<GraphItem>): Copy {
  const items = portableItems(chosen)
  const fragment = fragmentOf(graph, items)
  const ids = new Set(fragment.nodes.map(({ id }) => id))
  const used = nodesAmong(items).flatMap((node) =>
    node.isSubgraphNode() ? (graphsInUse(node.subgraph) as Subgraph[]) : [],
  )
  return {
    ...fragment,
    nodes: fragment.nodes.map((saved) => asCloned(graph.getNodeById(saved.id)!, saved)),
    links: fragment.links.filter((link) => ids.has(link.target_id)),
    subgraphs: [...new Set(used)].map((subgraph) => subgraph.serialize()),
    sourceGraph: graph.id,
  }
}

/** Equal for two states of a definition that differ only in the view and the stacking of nodes. */
function essenceOf({ state, extra, nodes, ...rest }: SerializedGraph): string {
  const texts = nodes.map((node) => stringifyJson(node)).sort()
  return stringifyJson([rest, { ...extra, ds: undefined }, texts])
}

/**
 * Adds the copy's definitions, and points its nodes at them. One that the workflow has is shared,
 * unless that has changed since or would end up inside itself.
 */
function addDefinitions(graph: LGraph, copy: Copy, isIndependent: boolean): void {
  const around = new Set(graphsAround(graph))
  const waiting = new Map(copy.subgraphs.map((definition) => [definition.id, definition]))
  const newIds = new Map<string, string>()
  const added: SerializedSubgraph[] = []

  function settle({ nodes }: Pick<SerializedGraph, 'nodes'>): void {
    for (const node of nodes) {
      const definition = waiting.get(node.type)
      if (definition) {
        waiting.delete(node.type)
        settle(definition)
        const own = graph.subgraphs.get(node.type)
        const isShared =
          own && !around.has(own) && essenceOf(own.serialize()) === essenceOf(definition)
        if (isIndependent || (own && !isShared))
          newIds.set(node.type, (definition.id = createUuid()))
        if (isIndependent || !isShared) added.push(definition)
      }
      node.type = newIds.get(node.type) ?? node.type
    }
  }
  settle(copy)
  Subgraph.defineAll(graph, added)
}

function canReconnect(graph: LGraph, { sourceGraph = graph.id }: Copy, link: LinkRecord): boolean {
  const output = graph.getNodeById(link.origin_id)?.outputs[link.origin_slot]
  return sourceGraph === graph.id && !!output && LiteGraph.isValidConnection(output.type, link.type)
}

/**
 * Adds a copy where its originals were, as one undo step, and returns what it added. Whatever comes
 * from outside the page must go through `readCopy` first.
 */
export function pasteCopy(graph: LGraph, given: Copy, options: PasteOptions = {}): GraphItem[] {
  const copy = cloneJson(given)
  const ids = new Set(copy.nodes.map(({ id }) => id))
  copy.links = copy.links.filter(
    (link) => ids.has(link.origin_id) || (options.connectInputs && canReconnect(graph, copy, link)),
  )
  return atomically(graph, () => {
    addDefinitions(graph, copy, options.isIndependent ?? false)
    const { nodes, links, groups, reroutes } = copy
    const items = addFragment(
      graph,
      renumbered({ nodes, links, groups, reroutes }, graph.state).fragment,
    )
    checkNesting(graph, nodesAmong(items))
    return items
  })
}
