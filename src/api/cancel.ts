import type { ComfyApi } from './ComfyApi'
import type { Job, JobStatus } from './Job'
import type { JobObserver, RunTracker } from './RunTracker'
import type { TrackedJob } from './TrackedJob'

/** Resolves to the jobs that are known to go on. */
export async function cancel(
  api: ComfyApi,
  tracker: RunTracker,
  jobs: TrackedJob[],
  outbox?: JobObserver,
): Promise<Job[]> {
  const having = (...statuses: JobStatus[]): TrackedJob[] =>
    jobs.filter(({ status }) => statuses.includes(status))

  // Waiting jobs go first, or the next would start in place of the interrupted one.
  await outbox?.cancel(having('waiting', 'paused'))
  if (api.kind.isDistributed) return having('waiting', 'paused', 'running')

  const waiting = having('waiting').filter((job) => job.isOnServer)
  for (const job of waiting) job.isWithdrawn = true
  try {
    if (waiting.length) await api.deleteWaiting(waiting.map(({ id }) => id))
    const running = having('running')
    for (const { id } of running) await api.interrupt(id)
    await Promise.all([tracker.refresh(), api.kind.learn()])
    // A job may have started before the server could drop it.
    for (const job of having('running')) if (!running.includes(job)) await api.interrupt(job.id)
  } finally {
    for (const job of waiting) job.isWithdrawn = false
  }
  if (api.kind.isDistributed) return having('waiting', 'paused', 'running')
  return [...waiting.filter(({ status }) => status === 'waiting'), ...having('paused')]
}
