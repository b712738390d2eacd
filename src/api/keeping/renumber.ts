import type { Job } from '../Job'

/** Below this, halving a gap again would soon give equal numbers. */
const SMALLEST_STEP = 1e-9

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
    ((behind[0]?.number ?? Math.floor(low) + 1) - low) / (placed.length + 1)
  while (behind.length && step() < SMALLEST_STEP) placed.push(behind.shift()!)
  return new Map(placed.map(({ id }, index) => [id, low + step() * (index + 1)]))
}
