import type { LGraph, LGraphNode, Point } from '@/graph'
import { holdDocument } from '../documents/handle'
import { edit, mayEdit } from '../editing/edit'
import { useEditor } from '../editor'
import type { CatalogueEntry, Placer } from './catalogue'

/**
 * Adds an entry to the graph that is shown now, even if it has to be fetched first. `finish` is
 * part of the same undo step, and is called only if that graph is still shown.
 */
export async function placeEntry(
  entry: CatalogueEntry,
  [x, y]: Point,
  finish?: (node: LGraphNode) => void,
): Promise<void> {
  if (!mayEdit()) return
  const [{ canvas }, handle] = [useEditor(), holdDocument()]
  const add = (place: Placer, graph: LGraph): void => {
    const node = place(graph, [x, y])
    if (node && graph === canvas.graph) finish?.(node)
  }
  const prepared = entry.prepare()
  if (typeof prepared === 'function') return edit(() => add(prepared, canvas.graph))
  const place = await prepared
  await handle.edit((graph) => add(place, graph))
}
