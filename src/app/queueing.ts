import { PromptRejectedError } from '@/api/errors'
import { validationProblems } from '@/api/validationProblems'
import { submitBatch } from '@/stores/queue/batches'
import { useRunFaults } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { afterQueued, beforeQueued, type ExecutionId } from '@/workflow'
import type { ComfyApp } from './ComfyApp'

/** The batch before this one. Batches take turns, so that no two runs get the same seed. */
let lastBatch: Promise<unknown> = Promise.resolve()

async function queueBatch(
  app: ComfyApp,
  number: number,
  count: number,
  outputIds?: ExecutionId[],
): Promise<boolean> {
  const workflow = useWorkflow()
  const owner = workflow.key
  useRunFaults().report = undefined
  useToasts().dismiss('queue')
  try {
    const batch = submitBatch({
      size: count,
      atFront: number === -1,
      number,
      outputIds,
      promptAt() {
        if (workflow.key !== owner) return undefined
        beforeQueued(app.graph)
        return app.graphToPrompt()
      },
      onAccepted(job) {
        if (workflow.key !== owner) return
        afterQueued(app.graph)
        app.graph.change()
        const faults = validationProblems(job.nodeErrors)
        if (faults.length) useRunFaults().report ??= { outcome: 'skipped', faults }
      },
    })
    await batch.submitted
    const queued = batch.jobs.length
    if (queued < count && workflow.key !== owner)
      useToasts().add({
        severity: 'warn',
        summary: t('run.cutShort', { queued, count }),
        topic: 'queue',
      })
    return true
  } catch (error) {
    if (error instanceof PromptRejectedError && workflow.key === owner) {
      useRunFaults().report = { outcome: 'rejected', faults: validationProblems(error) }
    } else {
      useToasts().fail(t('app.cannotQueue'), error, 'queue')
    }
    return false
  }
}

export function queueRuns(
  app: ComfyApp,
  number: number,
  count: number,
  outputIds?: ExecutionId[],
): Promise<boolean> {
  const batch = lastBatch.then(() => queueBatch(app, number, count, outputIds))
  lastBatch = batch
  return batch
}
