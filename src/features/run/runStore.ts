import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { Job } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'
import { useEmitted } from '@/ui/useEmitted'

export const MAX_BATCH = 100

export const useRun = defineStore('run', () => {
  const { runs } = useEditor()
  const running = (): Job[] => runs.activeJobs.filter((job) => job.status === 'running')
  return {
    batchCount: ref(1),
    /** Waiting and running, whoever queued them. */
    jobCount: useEmitted(runs.changes, () => Math.max(runs.queueCount, runs.activeJobs.length)),
    /** Of the oldest running job, in whole percent. */
    percent: useEmitted(runs.changes, () =>
      running()
        .map((job) => Math.round(job.progress * 100))
        .at(0),
    ),
  }
})
