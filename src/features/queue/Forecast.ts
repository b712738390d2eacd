import type { Job, RunChange } from '@/api/RunTracker'

const RUNS_REMEMBERED = 5
const OWNERS_REMEMBERED = 50

interface StepMark {
  node: string
  value: number
  at: number
}

/** Guesses the time left from a workflow's last runs, and from the pace of the running node's steps. */
export class Forecast {
  private readonly durations = new Map<string | undefined, number[]>()
  /** The first and the newest step that were seen of each job's running node. */
  private readonly steps = new WeakMap<Job, { first: StepMark; last: StepMark; max: number }>()

  observe({ kind, job, executionId }: RunChange, now = Date.now()): void {
    if (kind === 'status' && job.status === 'succeeded') this.learn(job)
    if (kind !== 'node') return
    const { state, value = 0, max = 1 } = job.nodes.get(executionId) ?? {}
    const seen = this.steps.get(job)
    const isSameNode = seen?.first.node === executionId
    // The first step often includes loading a model, so the clock starts when it is done.
    if (state === 'running' && max > 1 && value > 0) {
      const last = { node: executionId, value, at: now }
      const first = isSameNode && value > seen.last.value ? seen.first : last
      this.steps.set(job, { first, last, max })
    } else if (isSameNode) this.steps.delete(job)
  }

  /** In milliseconds, if there is anything to go by. */
  timeLeft(job: Job, now = Date.now()): number | undefined {
    const usual = this.usualDuration(job)
    if (job.status !== 'running') return usual
    const byUsual = usual && usual - (now - (job.startedAt ?? now))
    const longest = Math.max(byUsual ?? 0, this.stepping(job, now)?.left ?? 0)
    return longest > 0 ? longest : undefined
  }

  /** For all of these jobs. A workflow that has not run yet is taken to be like the running one. */
  timeForAll(
    running: readonly Job[],
    waiting: readonly Job[],
    now = Date.now(),
  ): number | undefined {
    const fallback = running.length ? this.stepping(running[0], now)?.total : undefined
    // A run that has outlasted the usual says that the workflow has changed.
    const elapsed = now - (running[0]?.startedAt ?? now)
    let total = running.reduce((sum, job) => sum + (this.timeLeft(job, now) ?? 0), 0)
    for (const job of waiting) {
      const duration = this.usualDuration(job) ?? fallback
      if (duration === undefined) return undefined
      total += Math.max(duration, job.owner === running[0]?.owner ? elapsed : 0)
    }
    return total / Math.max(1, running.length) || undefined
  }

  /** How long all of the running node's steps take, and those that are left. */
  private stepping(job: Job, now: number): { total: number; left: number } | undefined {
    const seen = this.steps.get(job)
    if (!seen || seen.first === seen.last) return undefined
    const { first, last, max } = seen
    const pace = (last.at - first.at) / (last.value - first.value)
    return { total: max * pace, left: (max - last.value) * pace - (now - last.at) }
  }

  /** The lower median, since a first run that loads models says little of the next. */
  private usualDuration({ owner }: Job): number | undefined {
    const durations = this.durations.get(owner)
    return durations?.toSorted((a, b) => a - b)[(durations.length - 1) >> 1]
  }

  private learn({ owner, duration, nodes }: Job): void {
    if (duration === undefined || [...nodes.values()].every(({ state }) => state === 'cached'))
      return
    const earlier = this.durations.get(owner) ?? []
    this.durations.delete(owner)
    this.durations.set(owner, [...earlier, duration].slice(-RUNS_REMEMBERED))
    if (this.durations.size > OWNERS_REMEMBERED)
      this.durations.delete([...this.durations.keys()][0])
  }
}
