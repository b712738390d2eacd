import type { Point } from '@/graph'
import { holdDocument, type DocumentHandle } from '../documents/handle'
import { insertionPoint } from '../editing/placing'

/** Where a file that holds no workflow gets its loader. */
export interface DropPlace {
  handle: DocumentHandle
  pos: Point
}

/** `app.handleFile` takes only the file, and may be called long after the drop. */
export const dropPlaces = new WeakMap<File, DropPlace>()

/** Call it before the first `await`. */
export function placeOf(file: File): DropPlace {
  const { handle = holdDocument(), pos = insertionPoint() } = dropPlaces.get(file) ?? {}
  dropPlaces.delete(file)
  // A workflow from the same drop has taken the place of the starter.
  const hasGivenWay = !handle.isOpen && handle.document.isDisposable
  return { handle: hasGivenWay ? holdDocument() : handle, pos }
}
