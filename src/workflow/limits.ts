/** Nodes in a file, and nodes once every subgraph is expanded. */
export const MAX_NODES = 200_000

/** Links in a file. */
export const MAX_LINKS = 1_000_000

export { MAX_SUBGRAPH_DEPTH } from '@/graph/subgraph/traversal'

/** Inputs and outputs of all subgraph nodes together. A small file can ask for very many. */
export const MAX_INSTANCE_SLOTS = 500_000

/** Inputs, outputs or values of one node. */
export const MAX_NODE_PARTS = 2_000
