/** Puts the ways in which a job can go wrong into words. */
import type { PromptRejectedError } from '@/api/errors'
import type { Job } from '@/api/RunTracker'
import { validationProblems } from '@/api/validationProblems'
import type { ExecutionId, Prompt } from '@/workflow'
import { say } from '../say'
import { RunError, type RunFailure, type RunResult } from './types'

interface Fault {
  executionId?: ExecutionId
  message: string
}

export const titleIn = (prompt: Prompt, id: ExecutionId): string =>
  prompt[id]?._meta?.title ?? prompt[id]?.class_type ?? id

function describe(summary: string, faults: Fault[], prompt: Prompt): string {
  const lines = faults.map(({ executionId: id, message }) => {
    if (id === undefined) return message
    return say('about', { subject: say('node', { title: titleIn(prompt, id), id }), message })
  })
  return [summary, ...lines.map((line) => line.trim())].join('\n  ')
}

export function rejectionOf(error: PromptRejectedError, prompt: Prompt): RunError {
  return new RunError(describe(say('rejected'), validationProblems(error), prompt), 'rejected')
}

/** Nothing if the job did all that it should, and every file was saved. */
export function failureOf(
  job: Job,
  prompt: Prompt,
  result: RunResult,
  unsaved: string[],
): RunError | undefined {
  const skipped = validationProblems(job.nodeErrors)
  const failure = (status: RunFailure, summary: string, faults: Fault[] = []): RunError => {
    const all = [...faults, ...skipped, ...unsaved.map((message) => ({ message }))]
    return new RunError(describe(summary, all, prompt), status, result)
  }
  switch (job.status) {
    case 'succeeded':
      if (skipped.length) return failure('partial', say('skipped'))
      return unsaved.length ? failure('partial', say('unsaved')) : undefined
    case 'failed':
      return failure('failed', say('failed'), job.error && [job.error])
    case 'interrupted':
    case 'cancelled':
      return failure('interrupted', say(job.status))
    default:
      return failure('unknown', say('forgotten', { id: job.id }))
  }
}
