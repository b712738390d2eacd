import { watch } from 'vue'
import type { LGraphNode } from '@/graph'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { documentOf } from '@/stores/queue/batches'
import { exactDuration } from '@/stores/queue/durations'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { nodeTimes } from '@/stores/queue/nodeTimes'
import { useSettings } from '@/stores/settings/settings'
import { useWorkflow } from '@/stores/documents/workflow'
import { nodesOnPath, type ExecutionId } from '@/workflow'

/** A node keeps the time of its last real run while it is cached. A subgraph node has the sum. */
export function showNodeTimes({ canvas, graph, runs }: Editor): void {
  const workflow = useWorkflow()
  const byDocument = new WeakMap<WorkflowDocument, Map<ExecutionId, number>>()
  let totals = new WeakMap<LGraphNode, number>()
  const isShown = useSettings().define<boolean>({
    id: 'Weft.Execution.NodeTimes',
    section: 'running',
    name: () => t('run.nodeTimes'),
    type: 'boolean',
    defaultValue: true,
  })

  function show(id: ExecutionId, time: number, earlier = 0): void {
    for (const node of nodesOnPath(graph, id)) {
      const total = node.isSubgraphNode() ? (totals.get(node) ?? 0) + time - earlier : time
      totals.set(node, total)
      if (isShown.value) nodeTimes.set(node, exactDuration(total))
      else nodeTimes.delete(node)
      canvas.invalidateNode(node)
    }
  }

  function showAll(): void {
    totals = new WeakMap()
    for (const [id, time] of byDocument.get(workflow.active) ?? []) show(id, time)
  }

  runs.changes.on(({ kind, job, executionId }) => {
    const run = kind === 'node' ? job.nodes.get(executionId) : undefined
    if (kind !== 'node' || run?.state !== 'finished' || run.duration === undefined) return
    const document = documentOf(job)
    if (!document) return
    const times = byDocument.get(document) ?? new Map<ExecutionId, number>()
    if (document === workflow.active) show(executionId, run.duration, times.get(executionId))
    byDocument.set(document, times.set(executionId, run.duration))
  })
  workflow.shown.on(showAll)
  watch(isShown, showAll)
}
