/** The panel's list: a heading for each kind of job, and under it batches and single jobs. */
import type { Job } from '@/api/RunTracker'

export const SECTIONS = ['unknown', 'waiting', 'paused'] as const
export type Section = (typeof SECTIONS)[number]

export interface Row {
  /** Stays the same while the row's jobs move, start or are paused. */
  key: string
  kind: 'heading' | 'batch' | 'job'
  section: Section
  jobs: Job[]
  /** 1 for a heading, 3 for a job in an open batch. */
  level: 1 | 2 | 3
  isOpen?: boolean
}

/** Neighbours of one batch stay together. A job moved in between them splits it in two. */
function groupsOf(line: Job[]): Job[][] {
  const groups: Job[][] = []
  for (const job of line) {
    const last = groups.at(-1)
    if (job.batch && last?.[0].batch?.id === job.batch.id) last.push(job)
    else groups.push([job])
  }
  return groups
}

export function rowsOf(lines: Record<Section, Job[]>, openBatches: ReadonlySet<string>): Row[] {
  const partCounts = new Map<string, number>()
  return SECTIONS.flatMap((section) => {
    const jobRow = (job: Job, level: 2 | 3): Row => ({
      key: job.id,
      kind: 'job',
      section,
      jobs: [job],
      level,
    })
    const rows = groupsOf(lines[section]).flatMap((jobs): Row[] => {
      if (jobs.length === 1) return [jobRow(jobs[0], 2)]
      const { id } = jobs[0].batch!
      const part = partCounts.get(id) ?? 0
      partCounts.set(id, part + 1)
      const isOpen = openBatches.has(id)
      const batch: Row = { key: `${id}-${part}`, kind: 'batch', section, jobs, level: 2, isOpen }
      return isOpen ? [batch, ...jobs.map((job) => jobRow(job, 3))] : [batch]
    })
    const heading: Row = { key: section, kind: 'heading', section, jobs: lines[section], level: 1 }
    return rows.length ? [heading, ...rows] : []
  })
}

/** Ahead of a job, or without one at the end of the line. */
export interface Destination {
  before?: Job
}

/** Where a row goes when it is dropped in the gap above another. It stays in its own section. */
export function destinationAt(
  rows: Row[],
  dragged: Row,
  gap: number,
): Destination & { gap: number } {
  const first = rows.findIndex(({ section }) => section === dragged.section) + 1
  const end = rows.findLastIndex(({ section }) => section === dragged.section) + 1
  const nearest = Math.min(Math.max(gap, first), end)
  return { gap: nearest, before: nearest < end ? rows[nearest].jobs[0] : undefined }
}

/** One row up or down. A batch passes an open batch in one step, and a job goes through it. */
export function destinationBeside(
  rows: Row[],
  moved: Row,
  direction: -1 | 1,
): Destination | undefined {
  const peers = rows.filter(
    ({ section, kind, level, isOpen }) =>
      section === moved.section &&
      (moved.kind === 'batch' ? level === 2 : kind !== 'heading' && !isOpen),
  )
  const index = peers.indexOf(moved)
  if (!peers[index + direction]) return undefined
  return { before: peers[direction < 0 ? index - 1 : index + 2]?.jobs[0] }
}
