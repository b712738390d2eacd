import { escapeHtml, openMenu } from '@/canvas/menu/ContextMenu'
import { matchesFilter } from '@/base/searchTerms'
import { t } from '@/stores/text/i18n'

export type Place = Pick<MouseEvent, 'clientX' | 'clientY'>

/** An item of a `TreeList`. Its folders follow from these. */
export interface TreeLeaf<Item> {
  id: string
  item: Item
  label: string
  folders: string[]
  /** A bookmarked item is also listed at the top. */
  isBookmarked?: boolean
  /** More text for a search to find it by. */
  keywords?: string
}

export interface TreeRow<Item> {
  id: string
  label: string
  depth: number
  /** The folder that it is, or else that it is in. */
  folders: string[]
  /** A folder has none. */
  leaf?: TreeLeaf<Item>
  isOpen?: boolean
  count?: number
}

interface Folder<Item> {
  folders: Map<string, Folder<Item>>
  leaves: TreeLeaf<Item>[]
  count: number
}

const { compare } = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' })
const emptyFolder = <Item>(): Folder<Item> => ({ folders: new Map(), leaves: [], count: 0 })

export function sortLeaves<Item>(leaves: readonly TreeLeaf<Item>[]): TreeLeaf<Item>[] {
  return leaves.toSorted((a, b) => compare(a.label, b.label))
}

/** The leaves that match the query, in their folders. They keep their order. */
export function buildTree<Item>(leaves: readonly TreeLeaf<Item>[], query: string): Folder<Item> {
  const root = emptyFolder<Item>()
  const matching = leaves.filter(({ folders, label, keywords = '' }) =>
    matchesFilter(`${folders.join('/')}/${label} ${keywords}`, query),
  )
  for (const leaf of matching) {
    let folder = root
    for (const name of leaf.folders) {
      if (!folder.folders.has(name)) folder.folders.set(name, emptyFolder())
      folder = folder.folders.get(name)!
      folder.count++
    }
    folder.leaves.push(leaf)
  }
  return root
}

/** The rows that show, top to bottom. */
export function rowsOf<Item>(
  folder: Folder<Item>,
  isOpen: (id: string) => boolean,
  path: string[] = [],
): TreeRow<Item>[] {
  const depth = path.length
  const subfolders = [...folder.folders]
    .sort(([a], [b]) => compare(a, b))
    .flatMap(([label, inner]) => {
      const folders = [...path, label]
      const id = `${folders.join('/')}/`
      const row: TreeRow<Item> = {
        id,
        label,
        depth,
        folders,
        isOpen: isOpen(id),
        count: inner.count,
      }
      return row.isOpen ? [row, ...rowsOf(inner, isOpen, folders)] : [row]
    })
  return [
    ...subfolders,
    ...folder.leaves.map((leaf) => ({
      id: leaf.id,
      label: leaf.label,
      depth,
      folders: path,
      leaf,
    })),
  ]
}

export const bookmarkLabel = (isSet?: boolean): string =>
  isSet ? t('shell.removeBookmark') : t('shell.addBookmark')

export function showRowMenu(event: Place, actions: [label: string, act: () => unknown][]): void {
  openMenu(
    actions.map(([label, act]) => ({ content: escapeHtml(label), callback: () => void act() })),
    { event },
  )
}
