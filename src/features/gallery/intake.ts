/** Brings each finished job into the gallery, once. Jobs take turns, to leave the network free. */
import { ApiError } from '@/api/errors'
import { finishedJobs, HISTORY_LIMIT } from '@/api/finishedJobs'
import type { HistoryItem, PromptRequest } from '@/api/protocol'
import type { Job } from '@/api/RunTracker'
import { gunzipJson } from '@/base/gzipJson'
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

/** By job id, when it ended. */
const underWay = new Map<string, number>()
/** Jobs that could not be stored. A server that went down no longer has them in its history. */
const missed = new Set<FinishedJob>()
const turns = new Turns()
let catchingUp: Promise<void> | undefined
let hasCaughtUp = false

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
export async function takeIn(job: Job, request?: Promise<Blob | undefined>): Promise<void> {
  const now = Date.now()
  // With no times of its own, a job that ended unseen gets its place from the order of history.
  if (job.duration === undefined) await (hasCaughtUp ? catchingUp : catchUp())
  if (underWay.has(job.id)) return
  underWay.set(job.id, now)
  try {
    if (await read('jobs', job.id)) return
    const item = await historyOf(job)
    const packed = item ? undefined : await request
    const sent = packed && ((await gunzipJson(packed)) as PromptRequest)
    const finished = item ? finishedFromHistory(item, now) : finishedFromEvents(job, now, sent)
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
  let latest = Date.now()
  let time = latest
  let newer: string | undefined
  for await (const item of finishedJobs(useEditor().api, await takenJobIds())) {
    const isKnown = typeof item === 'string'
    if (isKnown || underWay.has(item.id)) {
      newer = isKnown ? item : item.id
      continue
    }
    // Where history gives no times, a job goes just before the one that ended after it.
    if (newer)
      time = Math.min(time, underWay.get(newer) ?? (await read('jobs', newer))?.time ?? time)
    newer = undefined
    await store(finishedFromHistory(item, --latest, --time)).catch(passOverServerFault)
  }
  await forgetJobsBeyond(JOBS_REMEMBERED)
}

/** Takes in the jobs that ended unseen. The newest come first: a reused file name is theirs. */
export function catchUp(): Promise<void> {
  hasCaughtUp = true
  return (catchingUp ??= takeInHistory()
    .catch(reportFailure)
    .finally(() => (catchingUp = undefined)))
}
