/** What features need to know of jobs and batches. */
import type { Job } from '@/api/RunTracker'
import { LiteGraph, type LGraph } from '@/graph'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { nodeDefOf } from '@/nodes'
import { useDialogs } from '../shell/dialogs'
import type { WorkflowDocument } from '../documents/documents'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useToasts } from '../shell/toasts'
import { useWorkflow } from '../documents/workflow'

/** Tells the user of jobs that the server carries on with. */
export async function cancelJobs(jobs: readonly Pick<Job, 'id'>[]): Promise<void> {
  const { api, runs } = useEditor()
  const count = (await runs.cancel(jobs)).length
  if (count === 0) return
  useToasts().add({
    severity: 'warn',
    summary: t('run.notCancelled', { count }),
    detail: t(api.kind.isDistributed ? 'run.distributed' : 'run.stillQueued'),
    topic: 'queue-control',
  })
}

/** The tab that a job was queued from, if it is open in this window. */
export function documentOf({ owner }: Job): WorkflowDocument | undefined {
  return useWorkflow().documents.find(({ key }) => key === owner)
}

export function workflowNameOf(job: Job): string {
  return documentOf(job)?.name ?? job.name ?? t(job.external ? 'run.ofOtherClient' : 'run.unnamed')
}

/** The titles of the nodes that call paid services. */
export function paidNodesOf(root: LGraph): string[] {
  return graphsInUse(root)
    .flatMap(({ nodes }) => nodes)
    .filter((node) => node.mode === LiteGraph.ALWAYS && nodeDefOf(node)?.api_node)
    .map((node) => node.getTitle())
}

/**
 * Resolves to whether runs with these nodes may be queued, and asks only if there are any.
 * @param count Leave it out for runs that go on until the user stops them.
 */
export async function confirmPaidNodes(titles: string[], count?: number): Promise<boolean> {
  const nodes = [...new Set(titles)].join(', ')
  if (!nodes) return true
  return useDialogs().confirm({
    title: t('run.paidTitle'),
    message:
      count === undefined ? t('run.paidEndless', { nodes }) : t('run.paidRuns', { nodes, count }),
    action: t('run.paidAccept'),
    isDestructive: true,
  })
}
