import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { JobKeeper } from '@/api/keeping/JobKeeper'
import type { Job } from '@/api/RunTracker'
import { batchesBeingSent, cancelJobs, workflowNameOf, type Batch } from '@/stores/queue/batches'
import { confirmStoppingOthers, isOurs } from '@/stores/queue/ownership'
import { storageScope } from '@/stores/storage/database'
import { useDialogs } from '@/stores/shell/dialogs'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { useEmitted } from '@/ui/useEmitted'
import { Forecast } from './Forecast'
import { QueueDatabase } from './QueueDatabase'

const TOPIC = 'queue-control'
/** Cancelling this many jobs cannot be put right by pressing Run a few times. */
const WORTH_CONFIRMING = 5

/** What is done to several jobs of a batch that is still being sent is meant for the rest too. */
function unfinishedBatchesAmong(jobs: readonly Job[]): Batch[] {
  return [...batchesBeingSent].filter(
    ({ id }) => jobs.filter(({ batch }) => batch?.id === id).length > 1,
  )
}

/** What the user can do to jobs. Each action says so when the server did not go along with it. */
export const useQueue = defineStore('queue', () => {
  const { api, runs } = useEditor()
  const [workflow, toasts] = [useWorkflow(), useToasts()]
  const forecast = new Forecast()
  const keeper = new JobKeeper(api, runs, {
    ledger: new QueueDatabase(storageScope()),
    isOpen: (owner) => workflow.documents.some(({ key }) => key === owner),
  })
  /** Goes up when a job comes, goes, moves or changes status, and not with progress. */
  const revision = shallowRef(0)
  const isDistributed = useEmitted(api.kind.changes, () => api.kind.isDistributed)

  runs.changes.on((change) => {
    forecast.observe(change)
    if (change.kind === 'status' || change.kind === 'queue') revision.value++
    // What can be offered for a job depends on the kind of server.
    if (change.kind === 'status') void api.kind.learn()
  })
  keeper.refusals.on((id, error) => {
    const job = runs.jobs.get(id)
    if (job) toasts.fail(t('queue.refused', { name: workflowNameOf(job) }), error, 'queue-refused')
  })

  function lineOf(status: 'waiting' | 'paused' | 'unknown'): Job[] {
    void revision.value
    if (status !== 'unknown') return runs.lineOf(status)
    const lost = [...runs.jobs.values()].filter((job) => job.status === status && job.isKept)
    return lost.sort((a, b) => a.number - b.number)
  }

  function warnOf(left: Job[], summary: string): void {
    if (left.length === 0) return
    let detail = t('queue.alreadyStarted')
    if (!left.every(({ isKept }) => isKept)) detail = t('queue.notKept')
    if (api.kind.isDistributed) detail = t('run.distributed')
    toasts.add({ severity: 'warn', summary, detail, topic: TOPIC })
  }

  async function attempt(action: () => Promise<unknown>): Promise<void> {
    toasts.dismiss(TOPIC)
    await action().catch((error: unknown) => toasts.fail(t('queue.failed'), error, TOPIC))
  }

  const pause = (jobs: readonly Job[]): Promise<void> =>
    attempt(async () => {
      const unfinished = unfinishedBatchesAmong(jobs)
      const left = await keeper.pause(jobs)
      warnOf(left, t('queue.notPaused', { count: left.length }))
      for (const batch of unfinished) {
        await batch.submitted.catch(() => {})
        if (batch.jobs.some(({ status }) => status === 'paused')) await keeper.pause(batch.jobs)
      }
    })

  const move = (jobs: readonly Job[], before?: Job): Promise<void> =>
    attempt(async () => {
      const left = await keeper.move(jobs, before)
      warnOf(left, t('queue.notMoved', { count: left.length }))
    })

  /** The distributed server gives no job back. */
  const canWithdraw = (job: Job): boolean => !isDistributed.value || job.status === 'paused'

  async function confirmCancelling(jobs: readonly Job[]): Promise<boolean> {
    if (!jobs.every(isOurs)) return confirmStoppingOthers(jobs.filter((job) => !isOurs(job)))
    if (jobs.length < WORTH_CONFIRMING) return true
    return useDialogs().confirm({
      title: t('queue.cancelQuestion', { count: jobs.length }),
      message: t('queue.cancelHint'),
      action: t('queue.cancelAccept'),
      isDestructive: true,
    })
  }

  async function cancel(jobs: readonly Job[]): Promise<void> {
    const unfinished = unfinishedBatchesAmong(jobs)
    if (!(await confirmCancelling(jobs.filter(canWithdraw)))) return
    for (const batch of unfinished) batch.stop()
    await Promise.allSettled(unfinished.map(({ submitted }) => submitted))
    const later = unfinished.flatMap((batch) =>
      batch.jobs.filter(({ status }) => status === 'waiting'),
    )
    await attempt(() => cancelJobs([...new Set([...jobs, ...later])]))
  }

  return {
    revision,
    isDistributed,
    contact: useEmitted(runs.changes, () => runs.contact),
    canWithdraw,
    timeLeft: (job: Job) => forecast.timeLeft(job),
    timeForAll: (waiting: readonly Job[]) => forecast.timeForAll(runs.runningJobs, waiting),
    lineOf,
    pause,
    move,
    cancel,
    resume: (jobs: readonly Job[]) => attempt(() => keeper.resume(jobs)),
    dismiss: (jobs: readonly Job[]) => attempt(() => keeper.dismiss(jobs)),
    /** Without storage there is nothing to restore. */
    restore: () => keeper.restore().catch(() => {}),
  }
})
