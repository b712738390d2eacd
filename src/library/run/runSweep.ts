import type { Batch } from '@/api/outbox/Batch'
import type { Job } from '@/api/RunTracker'
import { messageOf } from '@/base/messages'
import { Turns } from '@/base/turns'
import type { Prompt } from '@/workflow'
import { valuesAt } from '@/workflow/sweep/axes'
import { say } from '../say'
import type { Connection } from './connection'
import { followJobs } from './followJobs'
import { saveGrids } from './gridPicture'
import { addLateFaults, failureOf } from './outcome'
import { saveResults } from './outputs'
import type { PreparedSweep } from './prepareSweep'
import { progressOf } from './progress'
import { sendBatch, type Delivery } from './sendBatch'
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

function noteDelivery(cell: SweepCell, { job, error, prompt }: Delivery): Sent | undefined {
  if (job) return { job, prompt, cell: Object.assign(cell, { jobId: job.id, status: 'unknown' }) }
  // Cancelled before it was sent.
  if (error instanceof DOMException) return
  cell.status = error instanceof RunError ? error.status : 'unknown'
  cell.error = messageOf(error)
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
  const saving = new Turns()
  const saves: Promise<void>[] = []
  function onChange(): void {
    for (const each of unsaved) {
      if (each.job.active) continue
      unsaved.delete(each)
      saves.push(saving.take(() => saveCell(connection, each, options)))
    }
    const progress = progressOfAll(sent)
    if (progress) onProgress?.(progress)
  }
  const jobs = sent.map(({ job }) => job)
  await followJobs(jobs, { ...connection, signal, onChange }).finally(() => Promise.all(saves))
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
  batch: Batch,
  { axes, order }: PreparedSweep,
  warnings: string[],
  options: RunOptions,
): Promise<RunResult> {
  const cells = order.map((_, cell): SweepCell => {
    const values = valuesAt(axes, cell).map((value, index) => [axes[index].key, value] as const)
    return { values: Object.fromEntries(values), status: 'interrupted' }
  })
  options.onMessage?.(say('sweeping', { count: cells.length }))
  // All at once, so that every worker of a server has something to do.
  const deliveries = await sendBatch(connection, batch, options.signal)
  const sent = deliveries.flatMap((each, index) => noteDelivery(cells[order[index]], each) ?? [])
  const lost = await followAll(connection, sent, options).catch((error: unknown) => {
    if (error instanceof RunError) return error
    throw error
  })

  for (const { cell, job, prompt } of sent) addLateFaults(cell, job, prompt)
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
