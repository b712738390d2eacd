/** What the server's history does not keep of a job, as in `docs/reference/stored-data.md`. */
import type { DBSchema } from 'idb'
import { mergeFaults } from '@/api/jobFaults'
import type { JobFault } from '@/api/RunTracker'
import { connector, storageScope } from '../storage/database'

export interface Outcome {
  format: 1
  /** The job's. */
  id: string
  scope: string
  time: number
  workflowName: string
  faults: JobFault[]
  /** The user has taken it off the Queue panel. */
  isDismissed: boolean
  /** A window has told the user that the job failed. */
  isFailureReported: boolean
}

interface Schema extends DBSchema {
  outcomes: { key: string; value: Outcome; indexes: { time: number } }
}

const OUTCOMES_KEPT = 5_000

const database = connector<Schema>('weft-outcomes', 1, (upgraded, oldVersion) => {
  if (oldVersion < 1) {
    upgraded.createObjectStore('outcomes', { keyPath: 'id' }).createIndex('time', 'time')
  }
})

export function newOutcome(id: string, workflowName: string): Outcome {
  const flags = { isDismissed: false, isFailureReported: false }
  return {
    format: 1,
    id,
    scope: storageScope(),
    time: Date.now(),
    workflowName,
    faults: [],
    ...flags,
  }
}

/** Windows know different things of one job. A new fault brings a dismissed job back. */
export function mergeOutcomes(known: Outcome | undefined, news: Outcome): Outcome {
  if (!known) return news
  const faults = mergeFaults(known.faults, news.faults)
  const coversAll = (outcome: Outcome): boolean =>
    outcome.isDismissed && outcome.faults.length === faults.length
  return {
    ...known,
    faults,
    isDismissed: coversAll(known) || coversAll(news),
    isFailureReported: known.isFailureReported || news.isFailureReported,
  }
}

/** Those of this server and user, oldest first. It drops the oldest of all beyond the limit. */
export async function readOutcomes(): Promise<Outcome[]> {
  const { store } = (await database.connect()).transaction('outcomes', 'readwrite')
  const all = await store.index('time').getAll()
  await Promise.all(all.slice(0, -OUTCOMES_KEPT).map(({ id }) => store.delete(id)))
  const wanted = storageScope()
  return all.slice(-OUTCOMES_KEPT).filter(({ scope }) => scope === wanted)
}

/** One atomic step. Resolves to what was stored of each job before. */
export async function storeOutcomes(outcomes: Outcome[]): Promise<(Outcome | undefined)[]> {
  const { store, done } = (await database.connect()).transaction('outcomes', 'readwrite')
  const writing = outcomes.map(async (outcome) => {
    const before = await store.get(outcome.id)
    await store.put(mergeOutcomes(before, outcome))
    return before
  })
  const [earlier] = await Promise.all([Promise.all(writing), done])
  return earlier
}
