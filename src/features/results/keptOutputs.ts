import type { Job } from '@/api/RunTracker'
import type { Editor } from '@/stores/editor'
import { useWorkflow } from '@/stores/workflow'
import type { ExecutionId } from '@/workflow'

type Show = (
  kind: 'output' | 'preview' | 'text',
  job: Job,
  id: ExecutionId,
  isRepeat: boolean,
) => void

/** Each document keeps the newest result of each node, and shows them again when it is back in front. */
export function keepOutputs({ runs }: Editor, show: Show): void {
  const workflow = useWorkflow()
  const byDocument = new WeakMap<object, Map<ExecutionId, { job: Job; wasShown: boolean }>>()

  runs.changes.on(({ kind, job, executionId }) => {
    const document = kind === 'output' && workflow.documents.find(({ key }) => key === job.owner)
    if (!document) return
    if (!byDocument.has(document)) byDocument.set(document, new Map())
    byDocument.get(document)!.set(executionId, { job, wasShown: document === workflow.active })
  })

  workflow.shown.on(() => {
    for (const [id, kept] of byDocument.get(workflow.active) ?? []) {
      show('output', kept.job, id, kept.wasShown)
      kept.wasShown = true
    }
    for (const job of runs.activeJobs.filter(({ owner }) => owner === workflow.key)) {
      for (const id of job.nodes.keys()) {
        show('preview', job, id, true)
        show('text', job, id, true)
      }
    }
  })
}
