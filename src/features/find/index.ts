import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { revealNode } from '@/stores/editing/placing'
import { usePickers } from '@/ui/picker/pickers'
import type { Finding } from './findings'

export function install({ canvas }: Editor): void {
  let lastQuery = ''

  function jumpTo({ id, item }: Finding): void {
    // Opened from a node's text area, it must not hand the keys back to that one.
    if (canvas.canvas.parentElement?.contains(document.activeElement)) canvas.canvas.focus()
    if (id) return revealNode(id)
    if (!item.graph) return
    canvas.setGraph(item.graph)
    canvas.fitView([item])
    canvas.selectItems([item])
  }

  useCommands().register({
    id: 'Weft.Find',
    label: () => t('find.command'),
    icon: 'pi pi-search',
    shortcuts: ['Ctrl+F'],
    async function() {
      const props = { lastQuery, onQuery: (text: string) => (lastQuery = text) }
      const load = () => import('./FindDialog.vue')
      const finding = await usePickers().open<Finding>(t('find.title'), load, props)
      if (finding) jumpTo(finding)
    },
  })
  useMainMenu().add(['Edit'], ['Weft.Find'], 30)
}
