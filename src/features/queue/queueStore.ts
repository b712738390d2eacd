import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Job } from '@/api/RunTracker'
import { cancelJobs } from '@/stores/queue/batches'
import { useOutbox } from '@/stores/queue/outbox'
import { confirmStoppingOthers, isOurs } from '@/stores/queue/ownership'
import { cancelPreparations } from '@/stores/queue/preparations'
import { useDialogs } from '@/stores/shell/dialogs'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useEmitted } from '@/ui/useEmitted'
import { Forecast } from './Forecast'

const TOPIC = 'queue-control'
/** Cancelling this many jobs cannot be put right by pressing Run a few times. */
const WORTH_CONFIRMING = 5

/** What the user can do to jobs. Each action says so when the server did not go along with it. */
export const useQueue = defineStore('queue', () => {
  const { api, runs } = useEditor()
  const toasts = useToasts()
  const forecast = new Forecast()
  const { outbox } = useOutbox()
  /** Goes up when a job comes, goes, moves or changes status, and not with progress. */
  const revision = shallowRef(0)
  const isDistributed = useEmitted(api.kind.changes, () => api.kind.isDistributed)

  runs.changes.on((change) => {
    forecast.observe(change)
    if (change.kind === 'status' || change.kind === 'queue') revision.value++
    // What can be offered for a job depends on the kind of server.
    if (change.kind === 'status') void api.kind.learn()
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
      const left = await outbox.pause(jobs)
      warnOf(left, t('queue.notPaused', { count: left.length }))
    })

  const move = (jobs: readonly Job[], before?: Job): Promise<void> =>
    attempt(async () => {
      const left = await outbox.move(jobs, before)
      warnOf(left, t('queue.notMoved', { count: left.length }))
    })

  /** The distributed server gives no job back. */
  const canWithdraw = (job: Job): boolean =>
    !isDistributed.value || job.isUnsent || job.status === 'paused'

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
    if (await confirmCancelling(jobs.filter(canWithdraw))) await attempt(() => cancelJobs(jobs))
  }

  /** Takes in the batches that are being prepared, and what was queued while the user was asked. */
  async function cancelAll(isMeant: (job: Job) => boolean): Promise<void> {
    if (!(await confirmCancelling(runs.activeJobs.filter(isMeant)))) return
    cancelPreparations()
    await attempt(() => cancelJobs(runs.activeJobs.filter(isMeant)))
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
    cancelAll,
    resume: (jobs: readonly Job[]) => attempt(() => outbox.resume(jobs)),
    dismiss: (jobs: readonly Job[]) => attempt(() => outbox.dismiss(jobs)),
    /** Without storage there is nothing to restore. */
    restore: () => outbox.restore().catch(() => {}),
  }
})
