import { onScopeDispose, shallowRef, type Ref } from 'vue'
import type { Job } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'

/** The jobs of the workflow that is in front, oldest first. Renewed on a change of status or output. */
export function useOwnJobs(): Readonly<Ref<Job[]>> {
  const { runs } = useEditor()
  const { key } = useWorkflow()
  const read = (): Job[] => [...runs.jobs.values()].filter(({ owner }) => owner === key)
  const jobs = shallowRef(read())
  onScopeDispose(
    runs.changes.on(({ kind, job }) => {
      if ((kind === 'status' || kind === 'output') && job.owner === key) jobs.value = read()
    }),
  )
  return jobs
}
