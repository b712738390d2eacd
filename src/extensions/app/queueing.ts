import { PromptRejectedError } from '@/api/errors'
import { validationProblems } from '@/api/validationProblems'
import { useEditor } from '@/stores/editor'
import { useRunFaults } from '@/stores/faults'
import { t } from '@/stores/i18n'
import { useSettings } from '@/stores/settings'
import { useToasts } from '@/stores/toasts'
import { useWorkflow } from '@/stores/workflow'
import { afterQueued, beforeQueued, type ExecutionId } from '@/workflow'
import type { ComfyApp } from './ComfyApp'

/** The batch before this one. Batches take turns, so that no two runs get the same seed. */
let lastBatch: Promise<unknown> = Promise.resolve()

async function queueOne(app: ComfyApp, number: number, outputIds?: ExecutionId[]): Promise<void> {
  const { graph } = app
  const owner = useWorkflow().key
  beforeQueued(graph)
  const job = await useEditor().runs.submit(number, await app.graphToPrompt(), {
    owner,
    previewMethod: useSettings().get('Comfy.Execution.PreviewMethod') as string | undefined,
    partialExecutionTargets: outputIds,
  })
  if (owner !== useWorkflow().key) return
  afterQueued(graph)
  graph.change()
  const faults = validationProblems(job.nodeErrors)
  if (faults.length) useRunFaults().report ??= { outcome: 'skipped', faults }
}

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
    for (let run = 0; run < count && workflow.key === owner; run++)
      await queueOne(app, number, outputIds)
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
