import type { NodeId, SerializedGraph } from '@/graph'

/** Something that was repaired or is in doubt, in words for the user. */
export interface LoadNote {
  message: string
  /** For a node in a subgraph, a path of ids such as `12:5`. */
  nodeId?: NodeId
}

export interface LoadedWorkflow {
  workflow: SerializedGraph
  notes: LoadNote[]
}
