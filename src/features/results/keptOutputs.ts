import type { Job } from '@/api/RunTracker'
import type { Editor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'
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
  const byOwner = new Map<string, Map<ExecutionId, { job: Job; wasShown: boolean }>>()
  // After a reload, results can arrive before the tabs are back.
  const isOpen = (owner: string): boolean =>
    workflow.documents.length === 0 || workflow.documents.some(({ key }) => key === owner)

  runs.changes.on(({ kind, job, executionId }) => {
    if (kind !== 'output' || job.owner === undefined || !isOpen(job.owner)) return
    if (!byOwner.has(job.owner)) byOwner.set(job.owner, new Map())
    byOwner.get(job.owner)!.set(executionId, { job, wasShown: job.owner === workflow.key })
  })

  workflow.shown.on(() => {
    for (const owner of byOwner.keys()) if (!isOpen(owner)) byOwner.delete(owner)
    for (const [id, kept] of byOwner.get(workflow.key) ?? []) {
      show('output', kept.job, id, kept.wasShown)
      kept.wasShown = true
    }
    const job = runs.watchedJobOf(workflow.key)
    if (!job) return
    for (const [id, { preview, output }] of job.nodes) {
      if (preview && !output) show('preview', job, id, true)
      show('text', job, id, true)
    }
  })
}
