import { defineAsyncComponent, h, watch } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useWorkflow } from '@/stores/documents/workflow'
import CommandButton from '@/ui/components/CommandButton.vue'
import { LINK_PARAMETER, TOGGLE_APP, useAppMode } from './appStore'
import { menuItemsFor } from './graphMenu'

const EDIT_APP = 'Weft.EditApp'
const AppView = defineAsyncComponent(() => import('./AppView.vue'))

/** The address stays that of the app for as long as it is shown, so a reload comes back to it. */
function followLink(): void {
  const [appMode, address] = [useAppMode(), new URL(location.href)]
  const name = address.searchParams.get(LINK_PARAMETER)
  if (!name) return
  appMode.link = { name }
  const stop = useWorkflow().shown.on(() => {
    stop()
    void import('./appLink').then(({ openLink }) => openLink(name))
  })
  address.searchParams.delete(LINK_PARAMETER)
  watch(
    () => appMode.isShown,
    () => history.replaceState(history.state, '', address),
    { once: true },
  )
}

export function install({ graph }: Editor): void {
  const [appMode, workflow] = [useAppMode(), useWorkflow()]
  useCommands().register(
    {
      id: TOGGLE_APP,
      label: () => t('appMode.toggle'),
      icon: 'pi pi-mobile',
      shortcuts: ['Alt+M'],
      active: () => appMode.isShown,
      function() {
        appMode.view = appMode.isShown ? 'graph' : 'app'
        appMode.link = undefined
      },
    },
    {
      id: EDIT_APP,
      label: () => t('appMode.editCommand'),
      icon: 'pi pi-sliders-h',
      function: () => (appMode.view = 'builder'),
    },
  )
  useMainMenu().add(['View'], [TOGGLE_APP, EDIT_APP], 35)
  useContextMenus().add(menuItemsFor, 70)
  useRegions().place('rail', () => h(CommandButton, { command: TOGGLE_APP }), 10)
  useRegions().place('top', () => appMode.isShown && h(AppView))
  workflow.shown.on(() => (appMode.view ??= graph.extra.linearMode === true ? 'app' : 'graph'))
  followLink()
}
