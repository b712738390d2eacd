/** Walks the server's whole history without downloading what the caller has seen already. */
import { readJson } from './http'
import { fetchHistory, fetchHistoryItem, type Fetcher } from './listings'
import type { HistoryItem } from './protocol'
import { asId, asRecord } from './untrusted'

/** As many as ComfyUI keeps. */
export const HISTORY_LIMIT = 10_000

async function finishedIds(api: Fetcher): Promise<string[] | undefined> {
  const answer = readJson(api.fetchApi('/jobs?status=completed,failed,cancelled'))
  const { jobs, pagination } = asRecord(await answer.catch(() => undefined))
  if (!Array.isArray(jobs) || asRecord(pagination).has_more) return undefined
  return jobs.flatMap((job) => asId(asRecord(job).id) ?? [])
}

/** Newest first. Of a known job only the id is given, to show where it stands among the others. */
export async function* finishedJobs(
  api: Fetcher,
  known: ReadonlySet<string>,
): AsyncGenerator<HistoryItem | string> {
  const [newest] = await fetchHistory(api, 1)
  if (!newest) return
  // Old servers cannot list jobs, nor can the distributed one, whose entries have no `meta`.
  const ids = newest.meta && (await finishedIds(api))
  if (!ids) {
    const items = await fetchHistory(api, HISTORY_LIMIT)
    return yield* items.map((item) => (known.has(item.id) ? item.id : item))
  }
  for (const id of ids) {
    const item = known.has(id) ? id : await fetchHistoryItem(api, id)
    if (item) yield item
  }
}
