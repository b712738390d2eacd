/** How features queue runs: as a named batch that belongs to a document. */
import type { CompiledPrompt } from '@/api/prompts'
import type { Job } from '@/api/RunTracker'
import { createUuid } from '@/base/uuid'
import type { ExecutionId, Prompt } from '@/workflow'
import { useDialogs } from '../shell/dialogs'
import type { WorkflowDocument } from '../documents/documents'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useNodeDefs } from '../nodes/nodeDefs'
import { useSettings } from '../settings/settings'
import { useToasts } from '../shell/toasts'
import { useWorkflow } from '../documents/workflow'

export interface BatchRequest {
  /** Shown in the queue beside the workflow's name. */
  name?: string
  size: number
  /** Asked for one prompt at a time, once the one before is accepted. `undefined` ends the batch. */
  promptAt(index: number): CompiledPrompt | undefined | Promise<CompiledPrompt | undefined>
  onAccepted?(job: Job, index: number): void
  /** Without this, a prompt that is not accepted ends the batch. With it, the next one follows. */
  onRefused?(error: unknown, index: number): void
  /** Whose nodes show the progress and results. By default the active one. */
  document?: WorkflowDocument
  atFront?: boolean
  /** A place in the server's queue, for packs that choose one. */
  number?: number
  /** Runs only these output nodes. */
  outputIds?: ExecutionId[]
}

export class Batch {
  readonly id = createUuid()
  /** In the order of their prompts. A job stays the same object through pauses and moves. */
  readonly jobs: Job[] = []
  /** Resolves once the server has every prompt. Rejects with the error that ended the batch. */
  readonly submitted: Promise<void>
  private isStopped = false

  constructor(request: BatchRequest) {
    batchesBeingSent.add(this)
    const document = request.document ?? useWorkflow().active
    this.submitted = this.submit(request, document).finally(() => batchesBeingSent.delete(this))
  }

  /** Sends no more of its prompts. */
  stop(): void {
    this.isStopped = true
  }

  /** Sent to the very front one by one, the jobs would run in reverse. */
  private numberAtFront(fraction: number): number {
    return this.jobs.length ? this.jobs[0].number + fraction : -1
  }

  private async submit(request: BatchRequest, document: WorkflowDocument): Promise<void> {
    const { size, name, atFront, number = 0, outputIds } = request
    const time = Date.now()
    const options = {
      owner: document.key,
      name: document.name,
      previewMethod: useSettings().get('Comfy.Execution.PreviewMethod') as string | undefined,
      partialExecutionTargets: outputIds,
    }
    for (let index = 0; index < size && !this.isStopped; index++) {
      const compiled = await request.promptAt(index)
      if (!compiled || this.isStopped) return
      const batch = { id: this.id, name, size, index, time }
      const job = await useEditor()
        .runs.submit(atFront ? this.numberAtFront(index / size) : number, compiled, {
          ...options,
          batch,
        })
        .catch((error: unknown) => {
          if (!request.onRefused) throw error
          request.onRefused(error, index)
        })
      if (!job) continue
      this.jobs.push(job)
      request.onAccepted?.(job, index)
    }
  }
}

export const batchesBeingSent = new Set<Batch>()

export const submitBatch = (request: BatchRequest): Batch => new Batch(request)

/** Tells the user of jobs that the server carries on with. */
export async function cancelJobs(jobs: readonly Job[]): Promise<void> {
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

/** Cancels what is waiting or running, and what has not been sent. */
export async function cancelBatch(batch: Batch): Promise<void> {
  batch.stop()
  await batch.submitted.catch(() => {})
  await cancelJobs(batch.jobs)
}

/** The tab that a job was queued from, if it is open in this window. */
export function documentOf({ owner }: Job): WorkflowDocument | undefined {
  return useWorkflow().documents.find(({ key }) => key === owner)
}

export function workflowNameOf(job: Job): string {
  return documentOf(job)?.name ?? job.name ?? t(job.external ? 'run.ofOtherClient' : 'run.unnamed')
}

/** The titles of the nodes that call paid services. */
export function paidNodesIn(prompt: Prompt): string[] {
  const { byName } = useNodeDefs()
  return Object.values(prompt).flatMap(({ class_type, _meta }) =>
    byName[class_type]?.api_node ? (_meta?.title ?? class_type) : [],
  )
}

/**
 * Resolves to whether runs like this one may be queued, and asks only if they cost money.
 * @param count Leave it out for runs that go on until the user stops them.
 */
export function confirmPaidRuns(prompt: Prompt, count?: number): Promise<boolean> {
  return confirmPaidNodes(paidNodesIn(prompt), count)
}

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
