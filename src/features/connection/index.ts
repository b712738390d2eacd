import { useCommands } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useMainMenu } from '@/stores/menus'
import { useNodeDefs } from '@/stores/nodeDefs'
import { useRegions } from '@/stores/regions'
import { useSettings } from '@/stores/settings'
import { useToasts } from '@/stores/toasts'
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
