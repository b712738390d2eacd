import { cloneJson } from '@/base/exactJson'
import type { Prompt } from '@/workflow/prompt'

/** A prompt that is read from a saved file has the mark of the job that made the file. */
const JOB_MARK = /_job-[\da-f]{8}$/

/**
 * For the distributed server, whose workers number a file by listing the folder and so overwrite
 * each other's. A prefix that comes through a link stays as it is.
 */
export function withUniqueFileNames(prompt: Prompt, jobId: string): Prompt {
  const copy = cloneJson(prompt)
  for (const { inputs } of Object.values(copy)) {
    const prefix = inputs?.filename_prefix
    if (typeof prefix === 'string')
      inputs.filename_prefix = `${prefix.replace(JOB_MARK, '')}_job-${jobId.slice(0, 8)}`
  }
  return copy
}
