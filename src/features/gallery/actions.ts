/** What can be done with results, described once for the viewer, the panel and their keys. */
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { remove, toggleFavourites } from './keeping'
import { downloadAll, hasLoader, loadInto, openWorkflow, reuseSeed } from './reusing'

export interface Action {
  label: string
  icon: string
  /** As `KeyboardEvent.key` names it, with a letter in upper case. */
  key: string
  run(): Promise<void>
}

/** Its `run` never rejects: a failure is told under its label. */
function action(label: string, icon: string, key: string, work: () => Promise<void>): Action {
  const run = (): Promise<void> => work().catch((error) => useToasts().fail(label, error))
  return { label, icon: `pi ${icon}`, key, run }
}

export function favouriteAction(results: readonly Result[]): Action {
  const work = (): Promise<void> => toggleFavourites(results)
  return results.every(({ isFavourite }) => isFavourite)
    ? action(t('gallery.unfavourite'), 'pi-star-fill', 'F', work)
    : action(t('gallery.favourite'), 'pi-star', 'F', work)
}

export function keepingActions(results: readonly Result[]): Action[] {
  return [
    favouriteAction(results),
    action(t('gallery.download'), 'pi-download', 'D', () => downloadAll(results)),
    action(t('gallery.remove'), 'pi-trash', 'Delete', () => remove(results)),
  ]
}

export const loadAction = (...given: Parameters<typeof loadInto>): Action =>
  action(t('gallery.useAsInput'), 'pi-sign-in', 'I', () => loadInto(...given))

export function reusingActions(result: Result): Action[] {
  return [
    action(t('gallery.openWorkflow'), 'pi-sitemap', 'O', () => openWorkflow(result)),
    action(t('gallery.reuseSeed'), 'pi-replay', 'S', () => reuseSeed(result)),
    ...(hasLoader(result) ? [loadAction(result)] : []),
  ]
}

/** The key as actions name it. One that is held with Ctrl, Alt or ⌘ is not meant for them. */
export function plainKey({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): string {
  if (ctrlKey || altKey || metaKey) return ''
  if (key === 'Backspace') return 'Delete'
  return key.length === 1 ? key.toUpperCase() : key
}
