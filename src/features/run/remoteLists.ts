import { graphsInUse } from '@/graph/subgraph/traversal'
import { refreshAfterRun } from '@/nodes/widgets/remoteOptions'
import type { Editor } from '@/stores/editor'

/** A run adds files, so combos that list them are out of date. Jobs that end together count once. */
export function refreshRemoteLists({ graph, runs }: Editor): void {
  let isDue = false
  runs.changes.on(({ kind, job }) => {
    if (kind !== 'status' || job.status !== 'succeeded' || isDue) return
    isDue = true
    setTimeout(() => {
      isDue = false
      for (const { nodes } of graphsInUse(graph))
        for (const { widgets = [] } of nodes) widgets.forEach(refreshAfterRun)
    })
  })
}
