import { shallowReactive } from 'vue'
import type { Batch } from '@/api/outbox/Batch'
import { holdDocument } from '@/stores/documents/handle'
import { endTyping } from '@/stores/editing/typing'
import { useEditor } from '@/stores/editor'
import { cancelJobs, confirmPaidNodes, paidNodesOf } from '@/stores/queue/batches'
import { pressSweep } from '@/stores/queue/press'
import { storageScope } from '@/stores/storage/database'
import { t } from '@/stores/text/i18n'
import { axesOf, inputValuesAt, runOrder } from '@/workflow/sweep/axes'
import { titleOf } from '@/workflow/sweep/labels'
import { findTarget, valuesFor } from '@/workflow/sweep/targets'
import { keep, noteCell } from './cellNotes'
import type { Sweep } from './database'
import { useSweeps, type Entry } from './sweepStore'

/** Resolves once its jobs are fixed and its grid is open, or it has come to nothing. */
export async function runSweep(entries: readonly Entry[]): Promise<void> {
  if (!endTyping()) return
  const { graph } = useEditor()
  const handle = holdDocument()
  const choices = entries.map(({ key, list }) => {
    const target = findTarget(graph, key)
    return { target, values: valuesFor(target, list) }
  })
  const [axes, order] = [axesOf(choices), runOrder(choices)]
  const paid = paidNodesOf(graph)
  if (paid.length && !((await confirmPaidNodes(paid, order.length)) && handle.isActive)) return

  async function record({ id, jobs }: Batch): Promise<void> {
    const cells: Sweep['cells'] = []
    for (const [index, job] of jobs.entries()) {
      cells[order[index]] = { jobId: job.id }
      // An old server gives a job an id of its own.
      void job.reply.promise.then(
        ({ prompt_id: jobId }) => (jobId === job.id ? undefined : noteCell(id, job.id, { jobId })),
        () => {},
      )
    }
    const [scope, time, workflowName] = [storageScope(), Date.now(), handle.document.name]
    const sweep = shallowReactive<Sweep>({ format: 1, id, scope, time, workflowName, axes, cells })
    await keep(sweep)
    if (handle.isActive) useSweeps().shown = sweep
  }

  await new Promise((resolve, reject) => {
    pressSweep({
      title: t('sweeps.batchName', { names: titleOf(axes) }),
      cells: order.map((cell) => inputValuesAt(axes, cell)),
      onFixed: (batch) => record(batch).then(resolve),
    }).then(resolve, reject)
  })
}

export async function stopSweep(sweep: Sweep): Promise<void> {
  const ids = new Set(sweep.cells.map(({ jobId }) => jobId))
  await cancelJobs(useEditor().runs.activeJobs.filter(({ id }) => ids.has(id)))
}
