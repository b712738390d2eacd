import { PromptRejectedError } from '@/api/errors'
import type { Job } from '@/api/RunTracker'
import { messageOf } from '@/base/messages'
import { createUuid } from '@/base/uuid'
import type { Prompt } from '@/workflow'
import { valuesAt } from '@/workflow/sweep/axes'
import { titleOf } from '@/workflow/sweep/labels'
import { say } from '../say'
import type { Connection } from './connection'
import { followJobs } from './followJobs'
import { saveGrids } from './gridPicture'
import { failureOf, rejectionOf } from './outcome'
import { saveResults } from './outputs'
import type { PreparedSweep } from './prepareSweep'
import { progressOf } from './progress'
import {
  RunError,
  type RunOptions,
  type RunProgress,
  type RunResult,
  type SweepCell,
} from './types'

interface Sent {
  job: Job
  prompt: Prompt
  cell: SweepCell
}

export const describeCell = ({ values }: SweepCell): string =>
  Object.entries(values)
    .map(([key, value]) => `${key}=${value}`)
    .join(', ')

/** All at once, so that every worker of a server has something to do. A refusal spares the rest. */
async function submitAll(
  { tracker }: Connection,
  { name, axes, prompts }: PreparedSweep,
  cells: SweepCell[],
  signal?: AbortSignal,
): Promise<Sent[]> {
  const batch = { id: createUuid(), name: titleOf(axes), size: prompts.length }
  const sent: Sent[] = []
  for (const { cell: index, compiled } of prompts) {
    if (signal?.aborted) break
    const [cell, prompt] = [cells[index], compiled.output]
    try {
      const job = await tracker.submit(0, compiled, { name, batch })
      Object.assign(cell, { jobId: job.id, status: 'unknown' })
      sent.push({ job, prompt, cell })
    } catch (error) {
      const isRejection = error instanceof PromptRejectedError
      cell.status = isRejection ? 'rejected' : 'unknown'
      cell.error = messageOf(isRejection ? rejectionOf(error, prompt) : error)
    }
  }
  return sent
}

function progressOfAll(sent: Sent[]): RunProgress | undefined {
  const active = sent.filter(({ job }) => job.active)
  const shown = active.find(({ job }) => job.status === 'running') ?? active[0]
  if (!shown) return undefined
  const jobs = { done: sent.length - active.length, count: sent.length }
  const fraction = active.reduce((sum, { job }) => sum + job.progress, jobs.done) / jobs.count
  return { ...progressOf(shown.job, shown.prompt), fraction, jobs }
}

async function saveCell(
  connection: Connection,
  { job, prompt, cell }: Sent,
  options: RunOptions,
): Promise<void> {
  const { files, outputs, failures } = await saveResults(connection, job, options)
  const failure = failureOf(job, prompt, { jobId: job.id, files, outputs, warnings: [] }, failures)
  Object.assign(cell, { files, outputs, status: failure?.status ?? 'succeeded' })
  if (failure) cell.error = failure.message
}

/** Saves each job's files as it ends, so that a lost server takes only the rest with it. */
async function followAll(connection: Connection, sent: Sent[], options: RunOptions): Promise<void> {
  const { signal, onProgress } = options
  const unsaved = new Set(sent)
  let saving = Promise.resolve()
  function onChange(): void {
    for (const each of unsaved) {
      if (each.job.active) continue
      unsaved.delete(each)
      saving = saving.then(() => saveCell(connection, each, options))
    }
    const progress = progressOfAll(sent)
    if (progress) onProgress?.(progress)
  }
  const jobs = sent.map(({ job }) => job)
  await followJobs(jobs, { ...connection, signal, onChange }).finally(() => saving)
}

function failureOfAll(cells: SweepCell[]): RunError | undefined {
  const bad = cells.filter(({ status }) => status !== 'succeeded')
  if (!bad.length) return undefined
  const counts = { count: cells.length, failed: bad.length, done: cells.length - bad.length }
  const faults = bad.filter(({ status }) => status !== 'interrupted')
  const lines = faults.map((cell) =>
    say('about', { subject: describeCell(cell), message: cell.error ?? '' }),
  )
  const message = [say(faults.length ? 'sweepFailed' : 'sweepStopped', counts), ...lines].join('\n')
  const status = faults.length && counts.done ? 'partial' : (faults[0] ?? bad[0]).status
  return new RunError(message, status as RunError['status'])
}

/** @throws RunError unless every job succeeds. What the others gave is saved, with the grid. */
export async function runSweep(
  connection: Connection,
  sweep: PreparedSweep,
  warnings: string[],
  options: RunOptions,
): Promise<RunResult> {
  const { axes, prompts } = sweep
  const cells = prompts.map((_, cell): SweepCell => {
    const values = valuesAt(axes, cell).map((value, index) => [axes[index].key, value] as const)
    return { values: Object.fromEntries(values), status: 'interrupted' }
  })
  options.onMessage?.(say('sweeping', { count: cells.length }))
  const sent = await submitAll(connection, sweep, cells, options.signal)
  const lost = await followAll(connection, sent, options).catch((error: unknown) => {
    if (error instanceof RunError) return error
    throw error
  })

  const { grids, failures } = await saveGrids(axes, cells, options.out ?? '.')
  const { jobId = '', outputs = {} } = sent[0]?.cell ?? {}
  const files = cells.flatMap((cell) => cell.files ?? [])
  const result = { jobId, files, outputs, warnings, sweep: { cells, grids } }
  const failure = lost ?? failureOfAll(cells)
  if (failure || failures.length) {
    const message = [failure?.message ?? [], failures].flat().join('\n')
    throw new RunError(message, failure?.status ?? 'partial', result)
  }
  if (!grids.length) options.onMessage?.(say('noGrid'))
  return result
}
