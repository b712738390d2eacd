import * as batches from './batches'
import * as combine from './combine'
import * as files from './files'
import * as filters from './filters'
import * as masks from './masks'
import type { NodeType } from './NodeType'
import * as painter from './painter'
import * as resize from './resize'
import * as transform from './transform'
import * as values from './values'

/** Every export of these modules is a node type, under the name that ComfyUI gives it. */
export const NODE_TYPES: ReadonlyMap<string, NodeType> = new Map(
  [files, batches, resize, transform, filters, combine, masks, painter, values].flatMap((module) =>
    Object.entries<NodeType>(module),
  ),
)
