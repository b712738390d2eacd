import { LGraphGroup, type GraphItem } from '@/graph'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { commandItem, useMainMenu } from '@/stores/commands/menus'
import { holdDocument } from '@/stores/documents/handle'
import { edit } from '@/stores/editing/edit'
import { useSelection } from '@/stores/editing/selection'
import { useToasts } from '@/stores/shell/toasts'

const TIDY_GRAPH = 'Weft.Tidy.Graph'
const TIDY_SELECTION = 'Weft.Tidy.Selection'

export function install({ canvas }: Editor): void {
  const selection = useSelection()
  const hasSeveral = (): boolean =>
    selection.nodes.length > 1 || selection.items.some((item) => item instanceof LGraphGroup)

  async function run(items?: GraphItem[]): Promise<void> {
    const { graph } = canvas
    const handle = holdDocument()
    const { tidy } = await import('./tidy')
    // It works from the sizes that nodes have on screen.
    if (!handle.isActive || canvas.graph !== graph) return
    const lines = edit(() => tidy(graph, items))?.map(({ title }) => title)
    if (!lines) return
    if (!items) canvas.fitView()
    if (!lines.length) return
    const summary = t('tidy.cramped', { count: lines.length })
    useToasts().add({ severity: 'info', summary, detail: t('tidy.makeRoom'), lines, topic: 'tidy' })
  }

  useCommands().register(
    {
      id: TIDY_SELECTION,
      label: () => t('tidy.selection'),
      icon: 'pi pi-sparkles',
      shortcuts: ['T'],
      enabled: hasSeveral,
      function: () => run(selection.items),
    },
    {
      id: TIDY_GRAPH,
      label: () => t('tidy.graph'),
      icon: 'pi pi-sparkles',
      shortcuts: ['Shift+T'],
      edits: true,
      function: () => run(),
    },
  )
  useMainMenu().add(['Nodes'], [TIDY_SELECTION, TIDY_GRAPH], 60)
  const menus = useContextMenus()
  menus.addToToolbox(TIDY_SELECTION, 45)
  menus.add(({ kind }) => {
    if (kind === 'background') return [commandItem(TIDY_GRAPH)]
    return (kind === 'node' || kind === 'group') && hasSeveral() && [commandItem(TIDY_SELECTION)]
  }, 45)
}
