import { LiteGraph, type LGraphNode } from '@/graph'
import { slotLabel } from '@/graph/slots'
import { widgetLabel } from '@/graph/widgets/Widget'
import { edit } from '@/stores/editing/edit'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { noteUse } from './adding'
import { swapNode, type Losses } from './swapNode'

const MAX_VALUE_LENGTH = 80

function describe({ links, values }: Losses): string[] {
  return [
    ...links.map(({ own, other }) => {
      const names = { slot: slotLabel(own.slot), other: other.node.getTitle() }
      return own.isInput ? t('nodeSearch.lostInput', names) : t('nodeSearch.lostOutput', names)
    }),
    ...values.map((widget) => {
      const text = typeof widget.value === 'object' ? JSON.stringify(widget.value) : widget.value
      const value = String(text).slice(0, MAX_VALUE_LENGTH)
      return t('nodeSearch.lostValue', { name: widgetLabel(widget), value })
    }),
  ]
}

function report(node: string, lines: string[]): void {
  const topic = 'swap'
  const { add } = useToasts()
  if (!lines.length) {
    return add({
      severity: 'success',
      summary: t('nodeSearch.swapped', { node }),
      life: 4000,
      topic,
    })
  }
  const summary = t('nodeSearch.swappedInPart', { node })
  add({ severity: 'warn', summary, detail: t('nodeSearch.leftBehind'), lines, life: 30_000, topic })
}

/** Swaps the nodes as one undo step, and tells the user what had to be left behind. */
export function swapAll(nodes: LGraphNode[], entry: CatalogueEntry): void {
  const { canvas } = useEditor()
  const { graph } = canvas
  const present = nodes.filter((old) => old.graph === graph)
  if (!present.length) return
  try {
    edit(() => {
      const pairs = present.map((old) => ({ old, fresh: LiteGraph.createNode(entry.id)! }))
      const lines = pairs.flatMap(({ old, fresh }) => describe(swapNode(graph, old, fresh)))
      canvas.selectItems(pairs.map(({ fresh }) => fresh))
      report(entry.title, [...new Set(lines)])
      noteUse(entry)
    })
  } catch (error) {
    useToasts().fail(t('nodeSearch.notSwapped', { node: entry.title }), error)
  }
}
