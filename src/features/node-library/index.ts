import { defineAsyncComponent } from 'vue'
import { nodeDefOf } from '@/nodes'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import { useSidebar } from '@/stores/shell/sidebar'
import { useNodeLibrary } from './libraryStore'

const TAB = 'node-library'

export function install(): void {
  const [sidebar, selection, library] = [useSidebar(), useSelection(), useNodeLibrary()]
  sidebar.register({
    id: TAB,
    title: () => t('nodeLibrary.panel'),
    icon: 'pi pi-sitemap',
    shortcuts: ['N'],
    order: 10,
    component: defineAsyncComponent(() => import('./NodeLibrary.vue')),
  })
  useCommands().register({
    id: 'Weft.ShowNodeHelp',
    label: () => t('nodeLibrary.help'),
    icon: 'pi pi-question-circle',
    shortcuts: ['F1'],
    enabled: () => selection.nodes.length === 1 && nodeDefOf(selection.nodes[0]) !== undefined,
    function() {
      library.helpFor = selection.nodes[0].type
      sidebar.activeId = TAB
    },
  })
  useContextMenus().addToToolbox('Weft.ShowNodeHelp', 80)
}
