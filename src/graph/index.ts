/** The graph model. Import its classes from here: this module is what wires them together. */
import { LGraph } from './LGraph'
import { LGraphGroup } from './LGraphGroup'
import { LGraphNode } from './LGraphNode'
import { LiteGraph } from './LiteGraph'
import { LLink } from './LLink'
import { Reroute } from './Reroute'
import { Subgraph } from './subgraph/Subgraph'
import { SubgraphNode } from './subgraph/SubgraphNode'

Object.assign(LiteGraph, {
  LGraph,
  LGraphGroup,
  LGraphNode,
  LLink,
  Reroute,
  Subgraph,
  SubgraphNode,
})

export { LGraph, LGraphGroup, LGraphNode, LiteGraph, LLink, Reroute, Subgraph, SubgraphNode }
export { NodeMode } from './constants'
export type { Point, Rect, Size } from '@/base/geometry'
export type { GraphChange, GraphItem } from './LGraph'
export type { NodeClass } from './node/NodeClass'
export type { NodeId, SerializedGraph, SerializedNode } from './serialized'
export type { InputSlot, OutputSlot, Slot, SlotType } from './slots'
export type { Widget, WidgetOptions } from './widgets/Widget'
