import type { GraphItem, Point } from '@/graph'
import { shift } from '@/graph/editing/fragment'
import { enclose } from '@/base/geometry'
import { pasteCopy, type PasteOptions } from '@/workflow/editing/copying'
import type { ReadCopy } from '@/workflow/editing/readCopy'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useToasts } from '../shell/toasts'

function tellOfRepairs({ notes }: ReadCopy): void {
  const lines = notes.flatMap(({ message, weight }) => (weight === 'harmless' ? [] : message))
  if (!lines.length) return
  useToasts().add({
    topic: 'paste-notes',
    severity: 'info',
    summary: t('clipboard.repaired'),
    lines,
  })
}

/** Adds a copy with its top left corner at a point, and selects it if its graph is shown. */
export function placeCopy(
  read: ReadCopy,
  [x, y]: Point,
  options?: PasteOptions,
  graph = useEditor().canvas.graph,
): GraphItem[] {
  const { canvas } = useEditor()
  const items = graph.transact(() => {
    const added = pasteCopy(graph, read.copy, options)
    const [left, top] = enclose(added.map((item) => item.boundingRect)) ?? [x, y]
    shift(added, [x - left, y - top])
    return added
  })
  if (graph === canvas.graph) canvas.selectItems(items)
  tellOfRepairs(read)
  return items
}
