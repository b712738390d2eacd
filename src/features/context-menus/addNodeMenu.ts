import { escapeHtml, type MenuItem, type MenuValue } from '@/canvas/menu/ContextMenu'
import { LiteGraph, type Point } from '@/graph'
import { useCatalogue, type CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import { separated, submenuItem } from '@/stores/commands/menus'
import { insertionPoint } from '@/stores/editing/placing'
import { placeEntry } from '@/stores/nodes/placeEntry'
import { useToasts } from '@/stores/shell/toasts'

async function add(entry: CatalogueEntry, pos: Point): Promise<void> {
  try {
    await placeEntry(entry, pos)
  } catch (error) {
    useToasts().fail(t('contextMenus.notAdded', { title: entry.title }), error)
  }
}

/** The folders at one depth of the categories, and then the entries that go no deeper. */
function itemsAt(entries: CatalogueEntry[], depth: number, pos: Point): MenuValue[] {
  const folderOf = ({ category }: CatalogueEntry): string =>
    category.split('/').filter(Boolean)[depth] ?? ''
  const within = (folder: string): CatalogueEntry[] =>
    entries.filter((entry) => folderOf(entry) === folder)
  return separated([
    [...new Set(entries.map(folderOf))]
      .filter(Boolean)
      .sort((a, b) => a.localeCompare(b))
      .map((folder) => submenuItem(folder, () => itemsAt(within(folder), depth + 1, pos))),
    within('')
      .sort((a, b) => a.title.localeCompare(b.title))
      .map((entry) => ({ content: escapeHtml(entry.title), callback: () => void add(entry, pos) })),
  ])
}

export function addNodeItem(): MenuItem {
  const pos = insertionPoint()
  const catalogue = useCatalogue()
  void catalogue.load()
  return submenuItem(t('contextMenus.addNode'), () => {
    // Extensions hide categories of node types by wrapping this.
    const listed = new Set(LiteGraph.getNodeTypesCategories())
    const entries = catalogue
      .entries()
      .filter(({ id, category }) => listed.has(category) || !LiteGraph.getNodeType(id))
    return itemsAt(entries, 0, pos)
  })
}
