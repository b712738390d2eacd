import type { Ref } from 'vue'
import { useEditor } from '@/stores/editor'
import { useEmitted } from '../useEmitted'

/**
 * Follows something in the graph. It is read after every edit and result, and whenever a node may
 * look different. So `read` must be cheap, and return the same object while nothing has changed.
 */
export function useLive<Value>(read: () => Value): Readonly<Ref<Value>> {
  const { canvas, graph, history, runs } = useEditor()
  return useEmitted(
    [canvas.viewEvents.of('content'), graph.changes, history.changed, runs.changes],
    read,
  )
}
