/** The stored form of drafts, as in `docs/reference/stored-data.md`. It must stay readable. */
import type { DBSchema } from 'idb'
import { connector } from '@/stores/storage/database'
import type { WorkflowFile } from '@/stores/documents/documents'

export const RECORD_FORMAT = 1

export interface TabRecord {
  key: string
  name: string
  file?: WorkflowFile
  isModified: boolean
  isDisposable: boolean
}

/** The tabs of one page. */
export interface PageRecord {
  format: typeof RECORD_FORMAT
  page: string
  /** The browser tab that the page is in. It outlives reloads and a restored session. */
  window: string
  /** The server path and user that the drafts belong to. */
  scope: string
  updatedAt: number
  activeKey: string
  tabs: TabRecord[]
}

export interface Draft extends TabRecord {
  text: string
}

interface Schema extends DBSchema {
  pages: { key: string; value: PageRecord }
  /** Workflow JSON, by page and document. */
  texts: { key: [page: string, key: string]; value: string }
}

export class DraftDatabase {
  private readonly database = connector<Schema>('weft-drafts', 1, (upgraded, oldVersion) => {
    if (oldVersion < 1) {
      upgraded.createObjectStore('pages', { keyPath: 'page' })
      upgraded.createObjectStore('texts')
    }
  })

  /** Those that a later release wrote are left for it. */
  async pages(): Promise<PageRecord[]> {
    return (await (await this.database.connect()).getAll('pages')).filter(
      ({ format }) => format <= RECORD_FORMAT,
    )
  }

  /**
   * Stores a page's tabs and these of their texts, and deletes the texts of closed tabs, all or
   * nothing. It reads nothing and waits for nothing, so that it can finish while the page unloads.
   */
  async write(
    record: PageRecord,
    texts: ReadonlyMap<string, string>,
    closedKeys: readonly string[],
  ): Promise<void> {
    const database = this.database.current ?? (await this.database.connect())
    const transaction = database.transaction(['pages', 'texts'], 'readwrite', {
      durability: 'strict',
    })
    const store = transaction.objectStore('texts')
    const requests: Promise<unknown>[] = [transaction.done]
    try {
      for (const [key, text] of texts) requests.push(store.put(text, [record.page, key]))
      for (const key of closedKeys) requests.push(store.delete([record.page, key]))
      requests.push(transaction.objectStore('pages').put(record))
      transaction.commit()
    } catch (error) {
      transaction.abort()
      requests.unshift(Promise.reject(error))
    }
    await Promise.all(requests)
  }

  /** The drafts of a page, left where they are. */
  async read({ page, tabs }: PageRecord): Promise<Draft[]> {
    const database = await this.database.connect()
    const texts = await Promise.all(tabs.map(({ key }) => database.get('texts', [page, key])))
    return tabs.flatMap((tab, index) =>
      texts[index] === undefined ? [] : { ...tab, text: texts[index] },
    )
  }

  /** Deletes a page's drafts, unless the page has written since `record` was read. */
  async forget(record: PageRecord): Promise<void> {
    const transaction = (await this.database.connect()).transaction(['pages', 'texts'], 'readwrite')
    const pages = transaction.objectStore('pages')
    const remove = async (): Promise<void> => {
      if ((await pages.get(record.page))?.updatedAt !== record.updatedAt) return
      await pages.delete(record.page)
      await transaction
        .objectStore('texts')
        .delete(IDBKeyRange.bound([record.page], [record.page, []]))
    }
    await Promise.all([remove(), transaction.done])
  }
}
