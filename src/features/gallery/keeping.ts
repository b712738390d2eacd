/** Favourites and removal. */
import { useDialogs } from '@/stores/shell/dialogs'
import { galleryChanges } from '@/stores/results/gallery/changes'
import {
  keepOriginal,
  putBack,
  removeResults,
  setFavourites,
} from '@/stores/results/gallery/database'
import { locate } from '@/stores/results/gallery/files'
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { reportFailure, stayWithinLimit } from './room'

const UNDO_MS = 8_000
const REMOVAL = 'gallery-removal'

const idsOf = (results: readonly Result[]): string[] => results.map(({ id }) => id)

async function keepInFull(pictures: Result[]): Promise<void> {
  for (const picture of pictures) {
    const { original } = await locate(picture)
    if (original) await keepOriginal(picture.id, original)
    // Favourites that fill the gallery must not go on to fill the disk.
    if (!(await stayWithinLimit())) return
  }
}

/** Makes them all favourites, unless they all are. A favourite picture is kept in full. */
export async function toggleFavourites(results: readonly Result[]): Promise<void> {
  const isFavourite = !results.every((result) => result.isFavourite)
  await setFavourites(idsOf(results), isFavourite)
  if (isFavourite) keepInFull(results.filter(({ kind }) => kind === 'image')).catch(reportFailure)
}

/** The server's files stay. It asks first about several, and offers to undo. */
export async function remove(results: readonly Result[]): Promise<void> {
  const count = results.length
  const question = {
    title: t('gallery.removeTitle', { count }),
    message: results.some(({ isFavourite }) => isFavourite)
      ? t('gallery.removeFavouritesHint')
      : t('gallery.removeHint'),
    action: t('gallery.removeAction'),
    isDestructive: true,
  }
  if (count > 1 && !(await useDialogs().confirm(question))) return
  // Thousands take the store some seconds, which the panel does not wait for.
  if (count > 1) galleryChanges.emit({ removedIds: idsOf(results) })
  const removed = await removeResults(idsOf(results)).catch((error: unknown) => {
    galleryChanges.emit({ stored: [...results] })
    throw error
  })
  const toasts = useToasts()
  const undo = (): void =>
    void putBack(removed).catch((error) => toasts.fail(t('gallery.notKept'), error))
  toasts.add({
    topic: REMOVAL,
    severity: 'info',
    summary: t('gallery.removed', { count }),
    life: UNDO_MS,
    action: { label: t('gallery.undo'), run: undo },
  })
}

/** Takes up the offer to undo for Ctrl+Z, and says whether it did. */
export function undoRemovalBy({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const toasts = useToasts()
  const offer = toasts.shown.find(({ topic }) => topic === REMOVAL)
  if (!offer || key !== 'z' || !(ctrlKey || metaKey)) return false
  toasts.dismiss(REMOVAL)
  offer.action?.run()
  return true
}
