/** Where a later layer can complete the model's objects, without wrapping the methods that make them. */
import { Emitter } from '@/base/Emitter'
import type { LGraph } from './LGraph'
import type { LGraphNode } from './LGraphNode'
import type { Slot } from './slots'
import type { BoundaryNode } from './subgraph/BoundaryNode'

/** At the end of `LiteGraph.createNode`, after the node's own `onNodeCreated`. */
export const afterCreateNode = new Emitter<[LGraphNode]>()

/** At the end of `LGraph.configure`, for the root and for each subgraph. */
export const afterConfigure = new Emitter<[LGraph]>()

/** For each input and output of a subgraph, whether it is new or read from a file. */
export const afterAddBoundarySlot = new Emitter<[BoundaryNode, Slot]>()
