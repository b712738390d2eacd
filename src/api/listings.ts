/** The server's queue and history, read so that the distributed server's quirks do not show. */
import type { ComfyApi } from './ComfyApi'
import { readJson } from './http'
import type { HistoryItem, QueuedPrompt, QueueItem } from './protocol'
import { asId, asList, asNumber, asRecord } from './untrusted'

/** As many as a browser has connections for. Thousands at once would fail. */
const LOOKUPS_AT_ONCE = 6
/** The distributed server's queue and history do not change in the same instant. */
const HISTORY_LAG_MS = 100

export interface Fetcher {
  fetchApi(route: string, init?: RequestInit): Promise<Response>
}

export interface Queue {
  /** Always empty on the distributed server, where running jobs are listed as pending. */
  Running: QueueItem[]
  /** The next to run comes first. */
  Pending: QueueItem[]
}

export interface QueueSpot {
  id: string
  number: number
  isRunning: boolean
}

export async function fetchQueue(api: Fetcher): Promise<Queue> {
  const queue = asRecord(await readJson(api.fetchApi('/queue')))
  const items = (list: unknown): QueueItem[] =>
    asList(list)
      .filter(isQueuedPrompt)
      .sort((a, b) => a[0] - b[0])
      .map((prompt) => ({ id: prompt[1], prompt }))
  return { Running: items(queue.queue_running), Pending: items(queue.queue_pending) }
}

export function spotsIn({ Running, Pending }: Queue): QueueSpot[] {
  return [...Running, ...Pending].map(({ id, prompt: [number] }, index) => ({
    id,
    number,
    isRunning: index < Running.length,
  }))
}

/** The queue without its prompts. Old servers lack the route, and on the fork only this query works. */
export async function fetchQueueOutline(api: Fetcher): Promise<QueueSpot[]> {
  const response = await api.fetchApi('/jobs?status=in_progress,pending')
  const { jobs, pagination } = asRecord(await readJson(response).catch(() => undefined))
  if (!Array.isArray(jobs) || asRecord(pagination).has_more) return spotsIn(await fetchQueue(api))
  return jobs.map(asRecord).map(({ id, priority, status }) => ({
    id: asId(id) ?? '',
    number: asNumber(priority) ?? 0,
    isRunning: status !== 'pending',
  }))
}

/** Looks up jobs that have left the queue, and resolves to the ids of those that history lacks. */
export async function searchHistory(
  api: Pick<ComfyApi, 'getHistoryItem' | 'kind'>,
  ids: readonly string[],
  onFound?: (item: HistoryItem) => void,
): Promise<string[]> {
  async function search(wanted: readonly string[]): Promise<string[]> {
    const missing: string[] = []
    for (let start = 0; start < wanted.length; start += LOOKUPS_AT_ONCE) {
      const some = wanted.slice(start, start + LOOKUPS_AT_ONCE)
      const items = await Promise.all(some.map((id) => api.getHistoryItem(id)))
      items.forEach((item, index) => (item ? onFound?.(item) : missing.push(some[index])))
    }
    return missing
  }
  const missing = await search(ids)
  if (missing.length === 0 || api.kind.isStock) return missing
  await new Promise((resolve) => setTimeout(resolve, HISTORY_LAG_MS))
  return search(missing)
}

export async function fetchHistory(api: Fetcher, maxItems: number): Promise<HistoryItem[]> {
  let items = await historyAt(api, `/history?max_items=${maxItems}`)
  // The distributed server, whose entries have no `meta`, takes `max_items` for an end index.
  if (items.length < maxItems && !items.some((item) => item.meta)) {
    items = await historyAt(api, '/history?offset=0')
  }
  return items.reverse().slice(0, maxItems)
}

export async function fetchHistoryItem(api: Fetcher, id: string): Promise<HistoryItem | undefined> {
  // For an id that it does not have, the distributed server answers with all the others.
  const items = await historyAt(api, `/history/${encodeURIComponent(id)}`)
  return items.find((item) => item.id === id)
}

async function historyAt(api: Fetcher, route: string): Promise<HistoryItem[]> {
  const history = asRecord(await readJson(api.fetchApi(route)))
  return Object.entries(history).flatMap(([id, value]) => {
    const entry = asRecord(value)
    if (!isQueuedPrompt(entry.prompt)) return []
    const outputs = asRecord(entry.outputs) as HistoryItem['outputs']
    return { ...entry, id, prompt: entry.prompt, outputs }
  })
}

function isQueuedPrompt(value: unknown): value is QueuedPrompt {
  return Array.isArray(value) && typeof value[1] === 'string'
}
