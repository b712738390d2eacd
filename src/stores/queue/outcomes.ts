import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import type { Job, JobFault } from '@/api/RunTracker'
import { storageScope } from '../storage/database'
import { workflowNameOf } from './batches'
import {
  mergeOutcomes,
  newOutcome,
  readOutcomes,
  storeOutcomes,
  type Outcome,
} from './outcomeDatabase'

/**
 * The faults of jobs, which outlast a reload and show in every window. The server names skipped
 * outputs and blocked nodes only once, and only to the page that queued the job.
 */
export const useOutcomes = defineStore('outcomes', () => {
  const byJob = shallowReactive(new Map<string, Outcome>())
  const otherWindows = new BroadcastChannel('weft-outcomes')
  let loading: Promise<void> | undefined

  function take(outcomes: Outcome[]): void {
    for (const outcome of outcomes)
      if (outcome.scope === storageScope())
        byJob.set(outcome.id, mergeOutcomes(byJob.get(outcome.id), outcome))
  }
  otherWindows.onmessage = ({ data }: MessageEvent<Outcome[]>) => take(data)

  /** Without storage, what this page has seen still shows. */
  const load = (): Promise<void> => (loading ??= readOutcomes().then(take, () => {}))

  function write(outcomes: Outcome[]): Promise<(Outcome | undefined)[]> {
    const known = outcomes.map(({ id }) => byJob.get(id))
    take(outcomes)
    otherWindows.postMessage(outcomes)
    return storeOutcomes(outcomes).catch(() => known)
  }

  /** Resolves to those of the job's faults that are news, as they are not after a reload. */
  async function record(job: Job): Promise<JobFault[]> {
    await load()
    const known = byJob.get(job.id)
    const outcome = { ...newOutcome(job.id, workflowNameOf(job)), faults: [...job.faults] }
    const fresh = mergeOutcomes(known, outcome).faults.slice(known?.faults.length)
    if (fresh.length) void write([outcome])
    return fresh
  }

  /** Resolves to true for the first window that asks, which is to tell the user. */
  async function claimFailure(job: Job): Promise<boolean> {
    const claim = { ...newOutcome(job.id, workflowNameOf(job)), isFailureReported: true }
    const [before] = await write([claim])
    return !before?.isFailureReported
  }

  function faultsOf(jobId = ''): readonly JobFault[] {
    void load()
    return byJob.get(jobId)?.faults ?? []
  }

  /** Oldest first. */
  const undismissed = computed(() => {
    void load()
    return [...byJob.values()]
      .filter(({ faults, isDismissed }) => faults.length && !isDismissed)
      .sort((a, b) => a.time - b.time)
  })

  function dismiss(outcomes: Outcome[]): void {
    void write(outcomes.map((outcome) => ({ ...outcome, isDismissed: true })))
  }

  return { undismissed, record, claimFailure, faultsOf, dismiss }
})
