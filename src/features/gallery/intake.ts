/** Brings each finished job into the gallery, once. Jobs take turns, to leave the network free. */
import { ApiError } from '@/api/errors'
import { finishedJobs, HISTORY_LIMIT } from '@/api/finishedJobs'
import type { HistoryItem, PromptRequest } from '@/api/protocol'
import type { Job } from '@/api/RunTracker'
import { Turns } from '@/base/turns'
import { workflowNameOf } from '@/stores/queue/batches'
import { useEditor } from '@/stores/editor'
import { addJob, forgetJobsBeyond, read, takenJobIds } from '@/stores/results/gallery/database'
import { finishedFromEvents, finishedFromHistory, type FinishedJob } from './finishedJob'
import { gatherResults } from './gather'
import { reportFailure, stayWithinLimit } from './room'

/** The server announces a job's end before it writes the history entry. */
const HISTORY_DELAYS_MS = [100, 400, 2_000]
/** More than a server's history holds, so that none that is still there is taken in again. */
const JOBS_REMEMBERED = 3 * HISTORY_LIMIT

const underWay = new Set<string>()
/** Jobs that could not be stored. A server that went down no longer has them in its history. */
const missed = new Set<FinishedJob>()
const turns = new Turns()
let catchingUp: Promise<void> | undefined

async function add(job: FinishedJob): Promise<void> {
  if (await read('jobs', job.id)) return
  const { id, time, status, error } = job
  const { resultIds, wholes } = await gatherResults(job)
  await addJob({ id, time, status, error, resultIds }, wholes)
  await stayWithinLimit()
}

function store(job: FinishedJob): Promise<void> {
  return turns.take(() => add(job))
}

async function historyOf(job: Job): Promise<HistoryItem | undefined> {
  for (const delay of HISTORY_DELAYS_MS) {
    await new Promise((resolve) => setTimeout(resolve, delay))
    const item = await useEditor()
      .api.getHistoryItem(job.id)
      .catch(() => undefined)
    if (item && (job.status !== 'succeeded' || Object.keys(item.outputs).length)) return item
  }
  return undefined
}

/** @param request What was sent, if this page sent it. It serves where history has nothing. */
export async function takeIn(job: Job, request?: PromptRequest): Promise<void> {
  if (underWay.has(job.id)) return
  underWay.add(job.id)
  try {
    const now = Date.now()
    if (await read('jobs', job.id)) return
    const item = await historyOf(job)
    const finished = item ? finishedFromHistory(item, now) : finishedFromEvents(job, now, request)
    if (job.name !== undefined) finished.workflowName = workflowNameOf(job)
    await store(finished).catch((error: unknown) => {
      missed.add(finished)
      throw error
    })
  } catch (error) {
    reportFailure(error)
  } finally {
    underWay.delete(job.id)
  }
}

/** One file that the server cannot give must not hold up the jobs behind it. */
function passOverServerFault(error: unknown): void {
  if (!(error instanceof ApiError && error.status)) throw error
}

async function takeInHistory(): Promise<void> {
  for (const job of missed) {
    await store(job).catch(passOverServerFault)
    missed.delete(job)
  }
  let time = Date.now()
  for await (const item of finishedJobs(useEditor().api, await takenJobIds())) {
    if (underWay.has(item.id)) continue
    // Where history gives no times, these keep its order.
    await store(finishedFromHistory(item, time--)).catch(passOverServerFault)
  }
  await forgetJobsBeyond(JOBS_REMEMBERED)
}

/** Takes in the jobs that ended unseen. The newest come first: a reused file name is theirs. */
export function catchUp(): Promise<void> {
  return (catchingUp ??= takeInHistory()
    .catch(reportFailure)
    .finally(() => (catchingUp = undefined)))
}
