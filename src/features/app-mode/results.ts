import { outputFiles, outputTexts } from '@/api/outputFiles'
import type { FileRef } from '@/api/protocol'
import type { Job } from '@/api/RunTracker'
import type { AppOutput } from './appData'

/** One thing that a run made: a file, or else text. */
export interface Result {
  key: string
  jobId: string
  label: string
  file?: FileRef
  text?: string
  stamp?: number
}

function resultsOfJob(job: Job, outputs: AppOutput[]): Result[] {
  return outputs.flatMap(({ node, nodeIds }) =>
    nodeIds.flatMap((id) => {
      const output = job.nodes.get(id)?.output
      const text = outputTexts(output)
      const parts = [
        ...outputFiles(output).map((file) => ({ file })),
        ...(text.length ? [{ text: text.join('\n') }] : []),
      ]
      const common = { jobId: job.id, label: node.getTitle(), stamp: job.startedAt }
      return parts.map((part, index) => ({ ...common, ...part, key: `${job.id} ${id} ${index}` }))
    }),
  )
}

/** The newest run first, and within a run in the author's order. */
export const resultsOf = (jobs: Job[], outputs: AppOutput[]): Result[] =>
  jobs.toReversed().flatMap((job) => resultsOfJob(job, outputs))
