import { createUuid } from '@/base/uuid'

const KEY = 'weft.clientId'

/**
 * An id for this window that survives a reload, so that the server goes on reporting its jobs.
 * It is in storage only between two pages: a duplicated tab copies the storage, but gets its own.
 */
export function claimClientId(): string {
  try {
    const id = sessionStorage.getItem(KEY) ?? createUuid()
    sessionStorage.removeItem(KEY)
    addEventListener('pagehide', () => sessionStorage.setItem(KEY, id))
    return id
  } catch {
    return createUuid()
  }
}
