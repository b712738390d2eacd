import { parseJson, stringifyJson } from '@/base/exactJson'
import { LGraph, type SerializedGraph, type SerializedNode } from '@/graph'
import { takeSnapshot, type Snapshot } from '@/graph/history/snapshot'
import type { NodeAddress } from '@/graph/NodeAddress'

export interface SavedEdit<Result> {
  result: Result
  workflow: SerializedGraph
  /** For undo. They are the same object if nothing changed. */
  before: Snapshot
  after: Snapshot
}

/** The nodes that an edit works on. Only those are made, and placeholders stand in for the rest. */
export type NeededNodes = readonly NodeAddress[] | 'all'

const graphsOf = (workflow: SerializedGraph): SerializedGraph[] => [
  workflow,
  ...(workflow.definitions?.subgraphs ?? []),
]

function nodesByKey(workflow: SerializedGraph): Map<string, SerializedNode> {
  return new Map(
    graphsOf(workflow).flatMap(({ id, nodes }) => nodes.map((node) => [`${id} ${node.id}`, node])),
  )
}

/** A node that the edit left alone is written as it was read, whatever loading it here has done. */
function keepUntouched(
  edited: SerializedGraph,
  loaded: SerializedGraph,
  saved: SerializedGraph,
): void {
  const [asLoaded, asSaved] = [nodesByKey(loaded), nodesByKey(saved)]
  for (const graph of graphsOf(edited)) {
    graph.nodes = graph.nodes.map((node) => {
      const key = `${graph.id} ${node.id}`
      const isUntouched = stringifyJson([asLoaded.get(key)]) === stringifyJson([node])
      return (isUntouched && asSaved.get(key)) || node
    })
  }
}

function load(root: LGraph, saved: SerializedGraph, needed: NeededNodes): void {
  if (needed !== 'all') {
    const subgraphIds = (saved.definitions?.subgraphs ?? []).map(({ id }) => id)
    // A subgraph node takes its widgets from the nodes inside.
    const needsInsides = needed.some(({ graphId, type }) =>
      subgraphIds.some((id) => id === graphId || id === type),
    )
    root.skipsNode = ({ id }, graph) =>
      graph === root ? !needed.some(({ nodeId }) => nodeId === id) : !needsInsides
  }
  root.configure(saved)
  root.skipsNode = undefined
}

/**
 * Edits a workflow in a graph that nobody sees. It makes as few nodes as it can, because the code
 * of a pack's node takes `app.graph` for its own, and that holds another workflow.
 */
export function editSaved<Result>(
  text: string,
  needed: NeededNodes,
  change: (root: LGraph) => Result,
): SavedEdit<Result> {
  // Read twice, because a node may keep and change the data that it is given.
  const read = (): SerializedGraph => parseJson(text) as SerializedGraph
  const root = new LGraph()
  try {
    load(root, read(), needed)
    const [loaded, before] = [root.serialize(), takeSnapshot(root)]
    const result = root.transact(() => change(root))
    const workflow = root.serialize()
    keepUntouched(workflow, loaded, read())
    return { result, workflow, before, after: takeSnapshot(root, before) }
  } finally {
    root.clear()
  }
}
