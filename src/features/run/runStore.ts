import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { JobStatus } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'
import { onNextBeat } from '@/stores/queue/progressBeat'

export const useRun = defineStore('run', () => {
  const { runs } = useEditor()
  /** Waiting and running, whoever queued them. */
  const jobCount = shallowRef(0)
  const pausedCount = shallowRef(0)
  /** Of jobs whose outcome is unknown, and that can be sent again. */
  const unknownCount = shallowRef(0)
  /** Of the oldest running job, in whole percent. */
  const percent = shallowRef<number>()
  const contact = shallowRef(runs.contact)
  let isCountDue = false

  function count(): void {
    isCountDue = false
    const counts: Partial<Record<JobStatus, number>> = {}
    for (const { status, active, isKept } of runs.jobs.values())
      if (active || isKept) counts[status] = (counts[status] ?? 0) + 1
    jobCount.value = Math.max(runs.queueCount, (counts.waiting ?? 0) + (counts.running ?? 0))
    pausedCount.value = counts.paused ?? 0
    unknownCount.value = counts.unknown ?? 0
  }

  function readPercent(): void {
    const [oldest] = runs.runningJobs
    percent.value =
      oldest && runs.contact !== 'away' ? Math.round(oldest.progress * 100) : undefined
  }

  runs.changes.on(({ kind }) => {
    if (kind === 'node') onNextBeat(readPercent)
    if (kind === 'status' || contact.value !== runs.contact) readPercent()
    contact.value = runs.contact
    // Pausing a batch changes thousands of jobs in one go.
    if ((kind === 'status' || kind === 'queue') && !isCountDue) {
      isCountDue = true
      queueMicrotask(count)
    }
  })
  return { batchCount: shallowRef(1), jobCount, pausedCount, unknownCount, percent, contact }
})
