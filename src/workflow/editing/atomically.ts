import type { LGraph } from '@/graph'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'

/** Runs `edit` as one undo step. If it throws, the workflow is left as it was. */
export function atomically<T>(graph: LGraph, edit: () => T): T {
  const root = graph.rootGraph
  return graph.transact(() => {
    const before = takeSnapshot(root)
    try {
      return edit()
    } catch (error) {
      restoreSnapshot(root, takeSnapshot(root, before), before)
      throw error
    }
  })
}
