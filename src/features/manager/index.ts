import { defineAsyncComponent } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { dialogOnDemand } from '@/ui/dialogOnDemand'
import { OPEN_MANAGER } from './commandIds'

export const packAdvice = defineAsyncComponent(() => import('./PackAdvice.vue'))

/** Nothing is asked of the server until the user opens the dialog or looks at a missing node. */
export function install(): void {
  useCommands().register({
    id: OPEN_MANAGER,
    label: () => t('manager.command'),
    icon: 'pi pi-box',
    function: dialogOnDemand(() => import('./ManagerDialog.vue')),
  })
  useMainMenu().add(['Server'], [OPEN_MANAGER], 10)
}
