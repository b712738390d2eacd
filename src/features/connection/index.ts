import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'
import AwayNotice from './AwayNotice.vue'
import ConnectionState from './ConnectionState.vue'

export function install({ app, api }: Editor): void {
  useRegions().place('top-end', ConnectionState, 10)
  useRegions().place('top', AwayNotice)
  api.addEventListener('reconnected', () => useNodeDefs().isStale || useSettings().storeUnsaved())
  useCommands().register({
    id: 'Comfy.RefreshNodeDefinitions',
    label: () => t('connection.refresh'),
    icon: 'pi pi-refresh',
    shortcuts: ['R'],
    async function() {
      await app.refreshComboInNodes()
      useToasts().add({
        severity: 'success',
        summary: t('connection.refreshed'),
        life: 2500,
        topic: 'refresh',
      })
    },
  })
  useMainMenu().add(['Server'], ['Comfy.RefreshNodeDefinitions'], 10)
}
