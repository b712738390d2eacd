/**
 * Places in the queue. The server numbers a job as it takes it. Until then the job has a
 * provisional number, far behind or far ahead of the server's, which says only in what order to send.
 */
import type { Job } from '../Job'

/** As a `number` of `queuePrompt`. */
export const [BACK, FRONT] = [0, -1]

const PROVISIONAL = 2 ** 20

/** Below this, halving a gap again would soon give equal numbers. */
const SMALLEST_STEP = 1e-9

export const isProvisional = (number: number): boolean => Math.abs(number) >= PROVISIONAL

/** The first of `count` provisional numbers in a row, behind or ahead of all that are taken. */
export function firstProvisional(taken: number[], count: number, atFront: boolean): number {
  // The margin leaves room for jobs that are moved to the ends of the provisional ones.
  const start = 2 * PROVISIONAL
  return atFront
    ? Math.floor(taken.reduce((a, b) => Math.min(a, b), -start)) - count
    : Math.floor(taken.reduce((a, b) => Math.max(a, b), start)) + 1
}

/**
 * The numbers that put some jobs ahead of another, or at the end. The server takes fractions, so
 * the rest stay where they are, unless there is no room between the two new neighbours.
 * @param line All the jobs, in their present order.
 */
export function renumber(line: Job[], moved: Job[], before?: Job): Map<string, number> {
  const moving = new Set(moved)
  const at = before ? line.indexOf(before) : line.length
  const staying = (jobs: Job[]): Job[] => jobs.filter((job) => !moving.has(job))
  const [ahead, behind] = [staying(line.slice(0, at)), staying(line.slice(at))]
  const placed = line.filter((job) => moving.has(job))
  const isUnchanged = [...ahead, ...placed, ...behind].every((job, index) => job === line[index])
  if (at < 0 || isUnchanged) return new Map()

  // Staying short of the next whole number leaves later runs at the front or the back.
  const low = ahead.at(-1)?.number ?? Math.ceil(behind[0].number) - 1
  const step = (): number =>
    (Math.min(behind[0]?.number ?? Infinity, Math.floor(low) + 1) - low) / (placed.length + 1)
  while (behind.length && step() < SMALLEST_STEP) placed.push(behind.shift()!)
  return new Map(placed.map(({ id }, index) => [id, low + step() * (index + 1)]))
}
