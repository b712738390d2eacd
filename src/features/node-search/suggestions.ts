import type { LinkEnd } from '@/canvas/host'
import { escapeHtml, openMenu } from '@/canvas/menu/ContextMenu'
import { requestFor } from '@/canvas/slotNodes'
import type { Point } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import { useCatalogue } from '@/stores/nodes/catalogue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { separated } from '@/stores/commands/menus'
import { useSettings } from '@/stores/settings/settings'
import { addEntry } from './adding'
import { searchFor } from './purposes'
import { rank } from './ranking'
import { readUsage, USAGE_SETTING } from './usage'

const SUGGESTIONS = 8

/** A short menu of what is likeliest at the other end of a link. */
export function showSuggestions(event: GraphPointerEvent, end: LinkEnd, search: () => void): void {
  const { accepts = () => true, ...narrowing } = searchFor({ linkFrom: end })
  const usage = readUsage(useSettings().get(USAGE_SETTING))
  const likeliest = rank(useCatalogue().entries().filter(accepts), { ...narrowing, usage })
  const items = likeliest.slice(0, SUGGESTIONS).map((entry) => ({
    content: escapeHtml(entry.title),
    callback: () => void addEntry(entry, [event.canvasX, event.canvasY], end),
  }))
  const searchItem = { content: escapeHtml(t('nodeSearch.search')), callback: search }
  // Extensions look for this entry as a string, and put theirs after it.
  const reroute = t('nodeSearch.addReroute')
  const position: Point = [event.canvasX, event.canvasY]
  openMenu(separated([[searchItem, reroute], items]), {
    event,
    callback(value) {
      if (value !== reroute) return
      useEditor().canvas.createDefaultNodeForSlot({
        ...requestFor(end),
        position,
        nodeType: 'Reroute',
      })
    },
  })
}
