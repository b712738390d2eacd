/** The stored form of jobs, as in `docs/reference/stored-data.md`. It must stay readable. */
import type { DBSchema } from 'idb'
import type { Amendment, Entry, Intent } from '@/api/outbox/entries'
import type { OutboxStore, PackedBatch } from '@/api/outbox/OutboxStore'
import { applyDelta, type Delta } from '@/base/delta'
import { connector, type Upgrade } from '../storage/database'
import { livePages, pageId } from '../storage/pages'

const NAME = 'weft-queue'
const VERSION = 2
const STORES = ['entries', 'requests', 'templates'] as const

type Key = [scope: string, id: string]

interface Schema extends DBSchema {
  entries: { key: Key; value: Entry }
  /** Apart from the entries, since each is read only to be sent. A pack's own is kept whole. */
  requests: {
    key: Key
    value: string | { batchId: string; delta: Delta }
    indexes: { batchId: string }
  }
  /** By batch id. One goes with the last request that needs it. */
  templates: { key: string; value: string }
}

const upgrade: Upgrade<Schema> = async (database, oldVersion, transaction) => {
  if (oldVersion < 1) {
    database.createObjectStore('entries')
    database.createObjectStore('requests')
  }
  if (oldVersion < 2) {
    database.createObjectStore('templates')
    transaction.objectStore('requests').createIndex('batchId', 'batchId')
    for await (const cursor of transaction.objectStore('entries')) {
      const { wish, ...entry } = cursor.value as Entry & { wish: Intent }
      await cursor.update({ ...entry, intent: wish })
    }
  }
}

export class OutboxDatabase implements OutboxStore {
  readonly page = pageId
  readonly livePages = livePages
  private readonly channel: BroadcastChannel
  private readonly database = connector<Schema>(NAME, VERSION, upgrade)

  constructor(private readonly scope: string) {
    this.channel = new BroadcastChannel(NAME + scope)
  }

  async read(ids?: readonly string[]): Promise<Entry[]> {
    const { store } = (await this.database.connect()).transaction('entries')
    if (!ids) return store.getAll(IDBKeyRange.bound([this.scope], [this.scope, []]))
    const entries = await Promise.all(ids.map((id) => store.get(this.keyOf(id))))
    return entries.filter((entry) => entry !== undefined)
  }

  async readRequest(id: string): Promise<string | undefined> {
    const transaction = (await this.database.connect()).transaction(['requests', 'templates'])
    const request = await transaction.objectStore('requests').get(this.keyOf(id))
    if (typeof request !== 'object') return request
    const template = await transaction.objectStore('templates').get(request.batchId)
    return template && applyDelta(template, request.delta)
  }

  async add(entry: Entry, request: string): Promise<Entry> {
    const database = await this.database.connect()
    const transaction = database.transaction(['entries', 'requests'], 'readwrite')
    const key = this.keyOf(entry.id)
    const write = async (): Promise<Entry> => {
      const standing = await transaction.objectStore('entries').get(key)
      if (standing) return standing
      // The request comes first: an entry without one could be withdrawn and never sent again.
      await transaction.objectStore('requests').put(request, key)
      await transaction.objectStore('entries').put(entry, key)
      return entry
    }
    const [standing] = await Promise.all([write(), transaction.done])
    if (standing === entry) this.channel.postMessage([entry.id])
    return standing
  }

  async addBatch({ id: batchId, template, jobs }: PackedBatch): Promise<void> {
    const transaction = (await this.database.connect()).transaction(STORES, 'readwrite')
    await Promise.all([
      transaction.done,
      transaction.objectStore('templates').put(template, batchId),
      ...jobs.flatMap(({ entry, delta }) => [
        transaction.objectStore('requests').put({ batchId, delta }, this.keyOf(entry.id)),
        transaction.objectStore('entries').put(entry, this.keyOf(entry.id)),
      ]),
    ])
    this.channel.postMessage(jobs.map(({ entry }) => entry.id))
  }

  async amend(ids: readonly string[], amendment: Amendment): Promise<Map<string, Entry | null>> {
    const database = await this.database.connect()
    const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' })
    const [entries, requests] = [
      transaction.objectStore('entries'),
      transaction.objectStore('requests'),
    ]
    const changed = new Map<string, Entry | null>()
    const thinnedBatches = new Set<string>()
    const amendOne = async (id: string): Promise<void> => {
      const key = this.keyOf(id)
      const standing = await entries.get(key)
      const entry = standing && amendment(standing)
      if (entry === undefined) return
      changed.set(id, entry)
      await (entry ? entries.put(entry, key) : entries.delete(key))
      if (entry && entry.place !== 'done') return
      await requests.delete(key)
      if (standing?.label.batch) thinnedBatches.add(standing.label.batch.id)
    }
    const amendAll = async (): Promise<void> => {
      await Promise.all(ids.map(amendOne))
      for (const batchId of thinnedBatches) {
        const isNeeded = await requests.index('batchId').getKey(batchId)
        if (!isNeeded) await transaction.objectStore('templates').delete(batchId)
      }
    }
    await Promise.all([amendAll(), transaction.done])
    if (changed.size) this.channel.postMessage([...changed.keys()])
    return changed
  }

  onChange(listener: (ids: string[]) => void): () => void {
    const hear = ({ data }: MessageEvent<string[]>): void => listener(data)
    this.channel.addEventListener('message', hear)
    return () => this.channel.removeEventListener('message', hear)
  }

  private keyOf(id: string): Key {
    return [this.scope, id]
  }
}
