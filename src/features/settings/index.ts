import { h } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import CommandButton from '@/ui/components/CommandButton.vue'
import { dialogOnDemand } from '@/ui/dialogOnDemand'

const SHOW = 'Comfy.ShowSettingsDialog'

export function install(): void {
  useCommands().register({
    id: SHOW,
    label: () => t('settings.command'),
    icon: 'pi pi-cog',
    shortcuts: ['Ctrl+,'],
    function: dialogOnDemand(() => import('./SettingsDialog.vue')),
  })
  useMainMenu().add([], [SHOW], 60)
  useRegions().place('rail', () => h(CommandButton, { command: SHOW, class: 'mt-auto' }), 100)
}
