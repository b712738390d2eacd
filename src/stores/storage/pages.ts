/** Which of the editor's pages are still open. Drafts of a page that is gone are free to adopt. */
import { createUuid } from '@/base/uuid'

const PREFIX = 'weft.page.'
const ROLL_CALL_MS = 250

/** New at each load, so that no two pages ever write the same record. */
export const pageId = createUuid()

// Web Locks are exact, and outlast a frozen page, but plain HTTP has none.
const locks = navigator.locks as LockManager | undefined
const channel = locks ? undefined : new BroadcastChannel(PREFIX)

export async function announcePage(): Promise<void> {
  channel?.addEventListener('message', ({ data }) => data === null && channel.postMessage(pageId))
  if (!locks) return
  await new Promise((granted, refused) => {
    locks.request(PREFIX + pageId, (lock) => (granted(lock), new Promise(() => {}))).catch(refused)
  })
}

export async function livePages(): Promise<Set<string>> {
  if (locks) {
    const { held = [] } = await locks.query()
    return new Set(held.map(({ name = '' }) => name.slice(PREFIX.length)))
  }
  const answers = new Set([pageId])
  const signal = AbortSignal.timeout(ROLL_CALL_MS)
  channel?.addEventListener('message', ({ data }) => answers.add(String(data)), { signal })
  channel?.postMessage(null)
  await new Promise((resolve) => signal.addEventListener('abort', resolve))
  return answers
}
