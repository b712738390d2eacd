/** The one way in which the user's edits reach the graph. Scripts call the model directly. */
import { Emitter } from '@/base/Emitter'
import type { LGraph } from '@/graph'
import { takeTypedText } from './input/typedText'
import type { LGraphCanvas } from './LGraphCanvas'

/** When the lock has stopped an edit. */
export const editRefused = new Emitter()

/** For work that asks or fetches something before it edits. If not, the user has been told why. */
export function mayEdit({ options }: LGraphCanvas): boolean {
  if (options.locked) editRefused.emit()
  return !options.locked
}

/**
 * Ends the text being typed, and then makes `change` one undo step that everything hears of. If it
 * throws, the workflow is as it was. While the canvas is locked, it is not called.
 *
 * `graph` is the one that it changes, where that is not the one that is shown.
 */
export function edit<Result>(
  canvas: LGraphCanvas,
  change: () => Result,
  graph?: LGraph | null,
): Result | undefined {
  if (!mayEdit(canvas)) return undefined
  takeTypedText()
  return (graph ?? canvas.graph).transact(() => {
    try {
      return change()
    } catch (error) {
      canvas.host.rollBack()
      throw error
    }
  })
}

/** For a drag or a held key: all edits are one step until the function that this returns is called. */
export function beginEdit(canvas: LGraphCanvas): () => void {
  takeTypedText()
  return canvas.graph.rootGraph.beginStep()
}
