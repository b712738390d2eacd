/** Keeps the gallery within its share of the browser's storage, and says when that is full. */
import { isOutOfRoom } from '@/stores/storage/database'
import { oldestSpare, removeResults, storedBytes } from '@/stores/results/gallery/database'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { useSidebar } from '@/stores/shell/sidebar'
import { useToasts } from '@/stores/shell/toasts'
import { GALLERY_TAB, LIMIT_SETTING } from './ids'

/** The rest of what the browser grants is for drafts and versions. */
const SHARE_OF_QUOTA = 0.5
/** Made room for at once, so that a full gallery is not trimmed for each new result. */
const HEADROOM = 0.02
/** What the gallery gives up when a draft finds no room: far more than any workflow takes. */
const BYTES_FOR_DRAFTS = 32e6

const reported = new Set<string>()

export async function allowedBytes(): Promise<number> {
  // Only a secure context tells its quota.
  const { quota = Infinity } = (await navigator.storage?.estimate().catch(() => undefined)) ?? {}
  return Math.min(Number(useSettings().get(LIMIT_SETTING)) * 1e9, quota * SHARE_OF_QUOTA)
}

/** Each thing once for a page, since it may hold for every job of a night's batch. */
function report(summary: string, detail: string): void {
  if (reported.has(detail)) return
  reported.add(detail)
  const action = { label: t('gallery.show'), run: () => (useSidebar().activeId = GALLERY_TAB) }
  useToasts().add({ topic: 'gallery-room', severity: 'warn', summary, detail, action })
}

/** Only the store's failures are reported. A server that is away shows as such elsewhere. */
export function reportFailure(error: unknown): void {
  if (isOutOfRoom(error)) report(t('gallery.notKept'), t('gallery.browserFull'))
  else if (error instanceof DOMException) report(t('gallery.notKept'), error.message)
}

/** Resolves to false if favourites alone leave no room. */
export async function stayWithinLimit(): Promise<boolean> {
  const allowed = await allowedBytes()
  const excess = (await storedBytes()) - allowed
  if (excess <= 0) return true
  await removeResults(await oldestSpare(excess + allowed * HEADROOM))
  const hasSpare = (await oldestSpare(1)).length > 0
  report(t('gallery.full'), hasSpare ? t('gallery.trimmed') : t('gallery.onlyFavourites'))
  return hasSpare
}

export async function giveWay(): Promise<void> {
  const removed = await removeResults(await oldestSpare(BYTES_FOR_DRAFTS))
  if (removed.length) report(t('gallery.full'), t('gallery.gaveWay'))
}
