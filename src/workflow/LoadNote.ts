import type { NodeId, SerializedGraph } from '@/graph'

/** Something that was repaired or is in doubt, in words for the user. */
export interface LoadNote {
  message: string
  /** For a node in a subgraph, a path of ids such as `12:5`. */
  nodeId?: NodeId
  /**
   * `harmless` is bookkeeping, which changes no run. A `doubt` asks for a look at a value that was
   * kept. A note with neither tells of something that was lost.
   */
  weight?: 'harmless' | 'doubt'
}

export interface LoadedWorkflow {
  workflow: SerializedGraph
  notes: LoadNote[]
}
