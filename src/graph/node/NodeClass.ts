import type { LGraphNode } from '../LGraphNode'

/** What a node class says about all of its nodes. Extensions may set these after registering. */
export interface NodeStatics {
  type?: string
  title?: string
  category?: string
  title_mode?: number
  title_text_color?: string
  shape?: number
  color?: string
  bgcolor?: string
  /** Free space above the first slot. */
  slot_start_y?: number
  collapsable?: boolean
  /** Keeps the type out of searches and menus. */
  skip_list?: boolean
}

export interface NodeClass extends NodeStatics {
  new (title?: string): LGraphNode
  prototype: LGraphNode
}

/** Anything that `registerNodeType` takes. */
export type NodeConstructor = (new (title?: string) => object) | ((this: LGraphNode) => void)
