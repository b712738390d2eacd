import { createUuid } from '@/base/uuid'
import type { Draft, DraftDatabase, PageRecord } from './DraftDatabase'
import { livePages } from '@/stores/storage/pages'

const WINDOW_KEY = 'weft.window'
/** How long the page before a reload may take to be gone. */
const UNLOAD_MS = 700

export interface Inheritance {
  /** The records that these drafts come from. They are deleted once this page has its own. */
  records: PageRecord[]
  drafts: Draft[]
  activeKey?: string
}

function sessionValue(replacement?: string): string | undefined {
  try {
    if (replacement) sessionStorage.setItem(WINDOW_KEY, replacement)
    return sessionStorage.getItem(WINDOW_KEY) ?? undefined
  } catch {
    return undefined
  }
}

/** The browser tab that this page is in. `claim` may give it another id. */
export const thisWindow = { id: sessionValue() ?? createUuid() }

/** The drafts of these pages, each document once and as it was last written. */
export async function inherit(
  database: DraftDatabase,
  records: PageRecord[],
): Promise<Inheritance> {
  const oldestFirst = records.toSorted((a, b) => a.updatedAt - b.updatedAt)
  const byKey = new Map<string, Draft>()
  for (const record of oldestFirst) {
    for (const draft of await database.read(record)) {
      const twin = byKey.get(draft.key)
      // Two windows took the same document and went their own ways with it. Keep both.
      if (twin?.isModified && twin.text !== draft.text) {
        const key = createUuid()
        byKey.set(key, { ...twin, key })
      }
      byKey.set(draft.key, draft)
    }
  }
  return { records, drafts: [...byKey.values()], activeKey: oldestFirst.at(-1)?.activeKey }
}

export async function abandonedPages(
  database: DraftDatabase,
  scope: string,
): Promise<{ abandoned: PageRecord[]; open: PageRecord[] }> {
  const records = (await database.pages()).filter((record) => record.scope === scope)
  const live = records.length ? await livePages() : new Set()
  return {
    abandoned: records.filter(({ page }) => !live.has(page)),
    open: records.filter(({ page }) => live.has(page)),
  }
}

/**
 * What a starting page takes over: after a reload or a restored session the drafts of its own
 * window, and in a new window those of every window that is gone.
 */
export async function claim(database: DraftDatabase, scope: string): Promise<Inheritance> {
  const isOurs = ({ window }: PageRecord): boolean => window === thisWindow.id
  let { abandoned, open } = await abandonedPages(database, scope)
  if (open.some(isOurs)) {
    await new Promise((resolve) => setTimeout(resolve, UNLOAD_MS))
    ;({ abandoned, open } = await abandonedPages(database, scope))
  }
  // It was not the page before a reload, then: this browser tab is a duplicate of an open one.
  if (open.some(isOurs)) thisWindow.id = createUuid()
  sessionValue(thisWindow.id)
  return inherit(database, abandoned.some(isOurs) ? abandoned.filter(isOurs) : abandoned)
}
