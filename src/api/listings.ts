/** The server's queue and history, read so that the distributed server's quirks do not show. */
import { readJson } from './http'
import type { HistoryItem, QueuedPrompt, QueueItem } from './protocol'
import { asList, asRecord } from './untrusted'

export interface Fetcher {
  fetchApi(route: string, init?: RequestInit): Promise<Response>
}

export interface Queue {
  /** Always empty on the distributed server, where running jobs are listed as pending. */
  Running: QueueItem[]
  /** The next to run comes first. */
  Pending: QueueItem[]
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
