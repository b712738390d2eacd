/** The shapes of ComfyUI's workflow file. Every one may carry keys that we do not know. */
import type { Point, Rect, Size } from '@/base/geometry'
import type { InputSlot, OutputSlot, Slot, SlotType } from './slots'

export type NodeId = number | string

export interface NodeFlags {
  collapsed?: boolean
  pinned?: boolean
  [key: string]: unknown
}

export interface SerializedNode {
  id: NodeId
  type: string
  title?: string
  pos?: Point
  size?: Size
  flags?: NodeFlags
  order?: number
  mode?: number
  inputs?: InputSlot[]
  outputs?: OutputSlot[]
  properties?: Record<string, unknown>
  widgets_values?: unknown[] | Record<string, unknown>
  widgets_values_named?: Record<string, unknown>
  color?: string
  bgcolor?: string
  [key: string]: unknown
}

/** A link at the top level of a version 0.4 file. */
export type LinkTuple = [
  id: number,
  originId: NodeId,
  originSlot: number,
  targetId: NodeId,
  targetSlot: number,
  type: SlotType,
]

/** A link in a version 1 file or in a subgraph. */
export interface LinkRecord {
  id: number
  origin_id: NodeId
  origin_slot: number
  target_id: NodeId
  target_slot: number
  type: SlotType
  parentId?: number
  [key: string]: unknown
}

export interface SerializedGroup {
  id?: number
  title: string
  bounding: Rect
  color?: string
  font_size?: number
  flags?: NodeFlags
  [key: string]: unknown
}

export interface SerializedReroute {
  id: number
  pos: Point
  parentId?: number
  linkIds?: number[]
  [key: string]: unknown
}

export interface IdCounters {
  lastNodeId: number
  lastLinkId: number
  lastGroupId: number
  lastRerouteId: number
}

export interface GraphExtra {
  /** The view that the workflow was saved with. */
  ds?: { scale: number; offset: Point }
  reroutes?: SerializedReroute[]
  linkExtensions?: { id: number; parentId?: number }[]
  [key: string]: unknown
}

export interface SerializedGraph {
  id?: string
  version?: number
  last_node_id?: NodeId
  last_link_id?: number
  state?: Partial<IdCounters>
  nodes: SerializedNode[]
  links?: (LinkTuple | LinkRecord)[]
  floatingLinks?: LinkRecord[]
  groups?: SerializedGroup[]
  reroutes?: SerializedReroute[]
  definitions?: { subgraphs?: SerializedSubgraph[]; [key: string]: unknown }
  config?: Record<string, unknown>
  extra?: GraphExtra
  [key: string]: unknown
}

export interface SerializedBoundary {
  id: NodeId
  bounding: Rect
  [key: string]: unknown
}

export interface SerializedSubgraph extends SerializedGraph {
  id: string
  name: string
  inputNode?: SerializedBoundary
  outputNode?: SerializedBoundary
  inputs?: Slot[]
  outputs?: Slot[]
}
