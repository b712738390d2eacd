/** Brings each finished job into the gallery, once. Jobs take turns, to leave the network free. */
import { finishedJobs, HISTORY_LIMIT } from '@/api/finishedJobs'
import type { HistoryItem, PromptRequest } from '@/api/protocol'
import type { Job } from '@/api/RunTracker'
import { workflowNameOf } from '@/stores/batches'
import { useEditor } from '@/stores/editor'
import { addJob, forgetJobsBeyond, read, takenJobIds } from '@/stores/gallery/database'
import { finishedFromEvents, finishedFromHistory, type FinishedJob } from './finishedJob'
import { gatherResults } from './gather'
import { reportFailure, stayWithinLimit } from './room'

/** The server announces a job's end before it writes the history entry. */
const HISTORY_DELAYS_MS = [100, 400, 2_000]
/** More than a server's history holds, so that none that is still there is taken in again. */
const JOBS_REMEMBERED = 3 * HISTORY_LIMIT

const underWay = new Set<string>()
let lastTurn: Promise<unknown> = Promise.resolve()
let catchingUp: Promise<void> | undefined

function store(job: FinishedJob): Promise<void> {
  const turn = lastTurn.then(async () => {
    if (await read('jobs', job.id)) return
    const { id, time, status, error } = job
    const { resultIds, wholes } = await gatherResults(job)
    await addJob({ id, time, status, error, resultIds }, wholes)
    await stayWithinLimit()
  })
  lastTurn = turn.catch(() => {})
  return turn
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
    const workflowName = job.name === undefined ? undefined : workflowNameOf(job)
    await store({ ...finished, workflowName })
  } catch (error) {
    reportFailure(error)
  } finally {
    underWay.delete(job.id)
  }
}

async function takeInHistory(): Promise<void> {
  let time = Date.now()
  for await (const item of finishedJobs(useEditor().api, await takenJobIds())) {
    // Where history gives no times, these keep its order.
    await store(finishedFromHistory(item, time--))
  }
  await forgetJobsBeyond(JOBS_REMEMBERED)
}

/** Takes in the jobs that ended unseen. The newest come first: a reused file name is theirs. */
export function catchUp(): Promise<void> {
  return (catchingUp ??= takeInHistory()
    .catch(reportFailure)
    .finally(() => (catchingUp = undefined)))
}
