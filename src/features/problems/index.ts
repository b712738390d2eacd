import { defineAsyncComponent } from 'vue'
import { useBottomPanel } from '@/stores/shell/bottomPanel'
import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { PROBLEMS_TAB } from '@/stores/editing/problems'
import { useRegions } from '@/stores/shell/regions'
import { dialogOnDemand } from '@/ui/dialogOnDemand'
import { announceOnOpening } from './announcing'
import { FIX_ALL, SHOW_REPORT, TOGGLE_PANEL } from './commandIds'
import { keepChecking } from './keepChecking'
import ProblemCount from './ProblemCount.vue'

export function install(editor: Editor): void {
  useBottomPanel().register({
    id: PROBLEMS_TAB,
    title: () => t('problems.panel'),
    shortcuts: ['Ctrl+Shift+M'],
    component: defineAsyncComponent(() => import('./ProblemsPanel.vue')),
  })
  useCommands().register(
    {
      id: FIX_ALL,
      label: () => t('problems.fixAllCommand'),
      icon: 'pi pi-wrench',
      function: dialogOnDemand(() => import('./FixDialog.vue')),
    },
    {
      id: SHOW_REPORT,
      label: () => t('problems.reportCommand'),
      icon: 'pi pi-file',
      function: dialogOnDemand(() => import('./ReportDialog.vue')),
    },
  )
  useMainMenu().add(['View'], [TOGGLE_PANEL], 30)
  useMainMenu().add(['Edit'], [FIX_ALL], 90)
  useMainMenu().add(['Help'], [SHOW_REPORT])
  useRegions().place('top-end', ProblemCount, 20)
  keepChecking(editor, announceOnOpening())
}
