/** What each cell of a sweep has to show: the tracker knows of jobs under way, the gallery of the rest. */
import { onScopeDispose, shallowReactive, watch } from 'vue'
import type { Job, JobStatus } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'
import { galleryChanges } from '@/stores/results/gallery/changes'
import { read } from '@/stores/results/gallery/database'
import type { Result } from '@/stores/results/gallery/records'
import type { Sweep } from './database'

export interface Cell {
  /** `unsent` never will be sent, and `outbox` is yet to be. `fetching` is from the job's end until the gallery has its results. */
  status: JobStatus | 'unsent' | 'outbox' | 'refused' | 'fetching'
  jobId?: string
  results: readonly Result[]
  percent?: number
  preview?: Blob
  reason?: string
}

function cellOfJob(job: Job): Cell {
  const { status, progress, nodes, runningNode = '', error } = job
  const isInOutbox = status === 'waiting' && job.isUnsent
  return {
    jobId: job.id,
    status: status === 'succeeded' ? 'fetching' : isInOutbox ? 'outbox' : status,
    results: [],
    percent: status === 'running' ? Math.floor(progress * 100) : undefined,
    preview: nodes.get(runningNode)?.preview,
    reason: error?.message,
  }
}

async function storedCell(jobId: string): Promise<Cell | undefined> {
  const job = await read('jobs', jobId)
  if (!job) return undefined
  const results = await Promise.all(job.resultIds.map((id) => read('results', id)))
  return {
    jobId,
    status: job.status,
    reason: job.error,
    results: results.filter((result) => result !== undefined),
  }
}

/** By cell number. Each is replaced by itself, so that a step of one job redraws one cell. */
export function useCells(sweep: Sweep): readonly Cell[] {
  const { runs } = useEditor()
  const cells = shallowReactive(sweep.cells.map((): Cell => ({ status: 'unsent', results: [] })))
  const placeOfJob = new Map<string, number>()
  const inGallery = new Set<string>()

  function follow(job: Job | undefined): void {
    const place = job && placeOfJob.get(job.id)
    if (job && place !== undefined && !inGallery.has(job.id)) cells[place] = cellOfJob(job)
  }

  async function lookUp(jobId: string): Promise<void> {
    const cell = await storedCell(jobId).catch(() => undefined)
    if (!cell) return
    inGallery.add(jobId)
    cells[placeOfJob.get(jobId)!] = cell
  }

  function adopt({ jobId, refusal }: Sweep['cells'][number], place: number): void {
    const known = cells[place].jobId
    if (known === jobId && refusal === undefined) return
    if (known) placeOfJob.delete(known)
    if (refusal !== undefined) cells[place] = { status: 'refused', results: [], reason: refusal }
    if (jobId === undefined) return
    placeOfJob.set(jobId, place)
    cells[place] = { jobId, status: 'unknown', results: [] }
    follow(runs.jobs.get(jobId))
    void lookUp(jobId)
  }

  watch(
    () => sweep.cells,
    (stored) => stored.forEach(adopt),
    { immediate: true },
  )
  onScopeDispose(runs.changes.on(({ job }) => follow(job)))
  onScopeDispose(
    galleryChanges.on(({ job }) => {
      // A change that names no job is the user's, and may be to any result.
      const jobIds = job ? [job.id].filter((id) => placeOfJob.has(id)) : inGallery
      for (const id of jobIds) void lookUp(id)
    }),
  )
  return cells
}
