/** Puts the ways in which a job can go wrong into words. */
import type { PromptRejectedError } from '@/api/errors'
import type { Job } from '@/api/RunTracker'
import { validationProblems } from '@/api/validationProblems'
import type { ExecutionId, Prompt } from '@/workflow'
import { say } from '../say'
import { RunError, type RunFailure, type RunResult, type SweepCell } from './types'

interface Fault {
  executionId?: ExecutionId
  message: string
}

export const titleIn = (prompt: Prompt, id: ExecutionId): string =>
  prompt[id]?._meta?.title ?? prompt[id]?.class_type ?? id

function describe(summary: string, faults: readonly Fault[], prompt: Prompt): string {
  const lines = faults.map(({ executionId: id, message }) => {
    if (id === undefined) return message
    return say('about', { subject: say('node', { title: titleIn(prompt, id), id }), message })
  })
  return [summary, ...lines.map((line) => line.trim())].join('\n  ')
}

export function rejectionOf(error: PromptRejectedError, prompt: Prompt): RunError {
  return new RunError(describe(say('rejected'), validationProblems(error), prompt), 'rejected')
}

const summaryOf = ({ faults }: Job): string =>
  say(faults.some(({ path }) => path !== undefined) ? 'sharedFile' : 'skipped')

/** A job that ends later can show that an earlier cell's file was not its own. */
export function addLateFaults(cell: SweepCell, job: Job, prompt: Prompt): void {
  if (cell.status !== 'succeeded' || job.faults.length === 0) return
  cell.status = 'partial'
  cell.error = describe(summaryOf(job), job.faults, prompt)
}

/** Nothing if the job did all that it should, and every file was saved. */
export function failureOf(
  job: Job,
  prompt: Prompt,
  result: RunResult,
  unsaved: string[],
): RunError | undefined {
  const failure = (status: RunFailure, summary: string, faults: Fault[] = []): RunError => {
    const all = [...faults, ...job.faults, ...unsaved.map((message) => ({ message }))]
    return new RunError(describe(summary, all, prompt), status, result)
  }
  switch (job.status) {
    case 'succeeded':
      if (job.faults.length) return failure('partial', summaryOf(job))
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
