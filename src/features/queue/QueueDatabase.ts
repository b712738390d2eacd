/** The stored form of jobs, as in `docs/reference/stored-data.md`. It must stay readable. */
import type { DBSchema } from 'idb'
import type { Amendment, Entry, Ledger } from '@/api/keeping/Ledger'
import { connector } from '@/stores/storage/database'
import { livePages, pageId } from '@/stores/storage/pages'

const NAME = 'weft-queue'
const FORMAT = 1

type Key = [scope: string, id: string]

interface Schema extends DBSchema {
  entries: { key: Key; value: Entry }
  /** Apart from the entries, since each holds a workflow and is read only to be sent again. */
  requests: { key: Key; value: string }
}

export class QueueDatabase implements Ledger {
  readonly page = pageId
  readonly livePages = livePages
  private readonly channel: BroadcastChannel
  private readonly database = connector<Schema>(NAME, FORMAT, (created) => {
    created.createObjectStore('entries')
    created.createObjectStore('requests')
  })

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
    return (await this.database.connect()).get('requests', this.keyOf(id))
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

  async amend(ids: readonly string[], amendment: Amendment): Promise<Map<string, Entry | null>> {
    const database = await this.database.connect()
    const transaction = database.transaction(['entries', 'requests'], 'readwrite', {
      durability: 'strict',
    })
    const [entries, requests] = [
      transaction.objectStore('entries'),
      transaction.objectStore('requests'),
    ]
    const changed = new Map<string, Entry | null>()
    const amendOne = async (id: string): Promise<void> => {
      const key = this.keyOf(id)
      const standing = await entries.get(key)
      const entry = standing && amendment(standing)
      if (entry === undefined) return
      changed.set(id, entry)
      await (entry ? entries.put(entry, key) : entries.delete(key))
      if (!entry || entry.place === 'done') await requests.delete(key)
    }
    await Promise.all([...ids.map(amendOne), transaction.done])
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
