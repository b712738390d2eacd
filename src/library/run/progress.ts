import type { Job } from '@/api/RunTracker'
import type { Prompt } from '@/workflow'
import { titleIn } from './outcome'
import type { RunProgress } from './types'

export function progressOf(job: Job, prompt: Prompt): RunProgress {
  const { id: jobId, progress: fraction, runningNode: id } = job
  const progress: RunProgress = {
    jobId,
    fraction,
    status: job.status === 'waiting' ? 'waiting' : 'running',
  }
  const steps = id === undefined ? undefined : job.nodes.get(id)
  if (id === undefined || !steps) return progress
  return {
    ...progress,
    node: { id, title: titleIn(prompt, id), value: steps.value, max: steps.max },
  }
}
