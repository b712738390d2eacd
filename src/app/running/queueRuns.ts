import { ApiError } from '@/api/errors'
import type { Batch } from '@/api/outbox/Batch'
import { makeRuns, type RunOrder } from '@/api/runs/makeRuns'
import { stringifyJson } from '@/base/exactJson'
import { nextTask } from '@/base/nextTask'
import { Turns } from '@/base/turns'
import { graphHold } from '@/stores/documents/graphHold'
import { holdDocument, type DocumentHandle } from '@/stores/documents/handle'
import { holdInput } from '@/stores/editing/heldInput'
import { useEditor } from '@/stores/editor'
import { cancelJobs } from '@/stores/queue/batches'
import { useRunFaults } from '@/stores/queue/faults'
import { useOutbox } from '@/stores/queue/outbox'
import { beginPreparation, preparations, type Preparation } from '@/stores/queue/preparations'
import { batchFixed, takePress } from '@/stores/queue/press'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'
import type { ExecutionId } from '@/workflow'
import { AwaitedUploads } from './AwaitedUploads'
import { MovedSeeds } from './MovedSeeds'

/** Most batches are fixed in one go. A longer one stops now and then to show how far it is. */
const [FIRST_PAUSE_MS, NEXT_PAUSE_MS] = [400, 100]

/** Batches take turns, so that no two runs get the same seed. */
const turns = new Turns()

/** One press of Run in the editor, from the graph to the outbox. */
class EditorRun {
  private readonly handle: DocumentHandle = holdDocument()
  private readonly uploads = new AwaitedUploads(useEditor().graph, this.handle.document)
  private readonly seeds = new MovedSeeds(this.handle)
  private pauseAt = performance.now() + FIRST_PAUSE_MS

  constructor(
    private readonly order: Omit<RunOrder, 'owner' | 'name'>,
    private readonly preparation: Preparation,
  ) {}

  /** Nothing that the user does from now on gets into the graph before every job is fixed. */
  fix(): Promise<Batch> {
    const releaseInput = holdInput()
    return graphHold.during(() => turns.take(() => this.makeBatch())).finally(releaseInput)
  }

  async store(batch: Batch, onFixed?: (batch: Batch) => Promise<void>): Promise<void> {
    const { signal } = this.preparation.controller
    try {
      if (this.uploads.areUsed) this.preparation.stage = 'uploading'
      await this.uploads.fillIn(batch, signal)
      await onFixed?.(batch)
      signal.throwIfAborted()
    } catch (error) {
      batch.abandon(error)
      throw error
    }
    await useOutbox().outbox.add(batch)
    if (signal.aborted) await cancelJobs(batch.jobs)
  }

  takeBack(): Promise<void> {
    return this.seeds.takeBack()
  }

  private async makeBatch(): Promise<Batch> {
    const { graph, api, runs, app, history } = useEditor()
    const { document } = this.handle
    history.commit()
    const { version } = document
    const text = this.uploads.hasAny || this.isSweep ? this.handle.text() : undefined
    graphHold.text = text
    // One undo step for all the seeds, and none for what is in the graph only for a moment.
    const endStep = graph.beginStep()
    try {
      return await this.seeds.watch(async () => {
        const batch = await makeRuns(
          { ...this.order, owner: document.key, name: document.name },
          {
            graph,
            api,
            graphToPrompt: (swept) => this.uploads.standIn(() => app.graphToPrompt(), swept),
            hasExtensions: true,
            signal: this.preparation.controller.signal,
            onSentByPack: (reply, request) => runs.accept(reply, request),
            onProgress: (done) => this.showProgress(done),
          },
        )
        const sent = batch.jobs.length && batch.requestAt(0)?.extra_data.extra_pnginfo?.workflow
        if (text ?? sent) batchFixed.emit(document, version, text ?? stringifyJson(sent))
        return batch
      })
    } finally {
      graphHold.text = undefined
      graph.change()
      endStep()
    }
  }

  private get isSweep(): boolean {
    return typeof this.order.runs !== 'number'
  }

  private async showProgress(done: number): Promise<void> {
    this.preparation.done = done
    if (performance.now() < this.pauseAt) return
    await nextTask()
    this.pauseAt = performance.now() + NEXT_PAUSE_MS
  }
}

/** Resolves to whether the server has every job, as soon as that is so or has to wait. */
function whenSent({ jobs }: Batch): Promise<boolean> {
  const { runs } = useEditor()
  const stops: (() => void)[] = []
  const ids = new Set(jobs.map(({ id }) => id))
  return new Promise<boolean>((resolve) => {
    Promise.all(jobs.map(({ reply }) => reply.promise)).then(
      () => resolve(true),
      () => resolve(false),
    )
    stops.push(
      useOutbox().outbox.stalls.on((error) => error && resolve(false)),
      runs.changes.on(
        ({ job }) => job?.status === 'paused' && job.isUnsent && ids.has(job.id) && resolve(false),
      ),
    )
  }).finally(() => stops.forEach((stop) => stop()))
}

/** `app.queuePrompt`. Resolves to whether the server has accepted every run. */
export async function queueRuns(
  number: number,
  count: number,
  targets?: ExecutionId[],
): Promise<boolean> {
  const { sweep, handOver, preparation = beginPreparation(count), releaseInput } = takePress() ?? {}
  const previewMethod = useSettings().get('Comfy.Execution.PreviewMethod') as string | undefined
  const order = { runs: sweep?.cells ?? count, title: sweep?.title, number, targets, previewMethod }
  const run = new EditorRun(order, preparation)
  const fixing = run.fix()
  releaseInput?.()
  useRunFaults().report = undefined
  useToasts().dismiss('queue')

  let batch: Batch
  try {
    batch = await fixing
    if (handOver) {
      handOver.resolve(batch)
      return true
    }
    await run.store(batch, sweep?.onFixed)
  } catch (error) {
    handOver?.reject(error)
    if (!preparation.controller.signal.aborted)
      useToasts().fail(t('app.cannotQueue'), error, 'queue')
    await run.takeBack()
    return false
  } finally {
    preparations.delete(preparation)
  }
  let takingBack: Promise<void> | undefined
  batch.jobs[0]?.reply.promise.catch((error: unknown) => {
    if (error instanceof ApiError && error.status) takingBack = run.takeBack()
  })
  const isSent = await whenSent(batch)
  await takingBack
  return isSent
}
