import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Widget } from '@/graph'

/** The files other than pictures that a node has made, or that a loader names. */
export interface NodeMedia {
  files: FileRef[]
  /** When a result came. A server reuses names once its files are deleted. */
  stamp?: number
  /** What came with a model: a camera, and a background or a placement. */
  staging?: unknown[]
}

/** Not reactive: whoever changes it repaints the node. */
export const nodeMedia = new WeakMap<LGraphNode, NodeMedia>()

/** The type of the widgets that show a node's model themselves. */
export const VIEWPORT_TYPE = 'load_3d'

/** What the canvas paints in place of a player or viewer, on a node too small to have one. */
export const posters = new WeakMap<Widget, HTMLCanvasElement>()
