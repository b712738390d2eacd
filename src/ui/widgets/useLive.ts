import type { Ref } from 'vue'
import { useEditor } from '@/stores/editor'
import { useEmitted } from '../useEmitted'

/**
 * Follows something in the graph. It is read after every edit, frame and result, so `read` must be cheap,
 * and must return the same object while nothing has changed.
 */
export function useLive<Value>(read: () => Value): Readonly<Ref<Value>> {
  const { canvas, graph, history, runs } = useEditor()
  return useEmitted([canvas.painted, graph.changes, history.changed, runs.changes], read)
}
