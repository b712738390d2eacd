import { nodesAmong } from '@/graph/edits'
import type { CatalogueEntry, Placer } from '@/stores/nodes/catalogue'
import { placeCopy } from '@/stores/editing/pasting'
import type { ReadCopy } from '@/workflow/editing/readCopy'

/** A blueprint or a node template. */
export interface SavedPart extends CatalogueEntry {
  /** Set on those that the user saved. */
  remove?(): Promise<void>
}

/** Each use has subgraphs of its own, so that editing one leaves the others as they were saved. */
export function placerOf(read: ReadCopy): Placer {
  return (graph, pos) => nodesAmong(placeCopy(read, pos, { isIndependent: true }, graph))[0]
}
