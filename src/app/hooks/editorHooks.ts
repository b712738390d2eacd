/** The hooks that follow what the user does, rather than start-up and loading. */
import { computed, watch } from 'vue'
import type { MenuValue } from '@/canvas/menu/ContextMenu'
import { useAccount } from '@/stores/server/account'
import { nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import { useEditor } from '@/stores/editor'
import { nodeOutputs } from '@/stores/results/nodeOutputs'
import type { ComfyApp } from '../ComfyApp'

/** Stands for whoever holds the API key. The key itself is never an id. */
const KEY_HOLDER = 'api-key'

const listsIn = <Item>(results: unknown[]): Item[] => results.filter(Array.isArray).flat() as Item[]

function followAccount({ hooks }: ComfyApp): void {
  const account = useAccount()
  const id = computed(() => account.user?.id ?? (account.apiKey ? KEY_HOLDER : undefined))
  watch(
    () => [id.value, account.apiKey],
    ([now], before) => {
      if (now === undefined) return void (before && hooks.call('onAuthUserLogout'))
      if (now === before?.[0]) hooks.call('onAuthTokenRefreshed')
      else hooks.call('onAuthUserResolved', { id: now })
    },
    { immediate: true },
  )
}

/** Call it once the extensions are set up. */
export function connectEditorHooks(app: ComfyApp): void {
  const { hooks, canvas } = app
  const menus = useContextMenus()
  menus.add((hit) => {
    const node = hit.kind !== 'widget' && nodeOfMenu(hit)
    if (node) return listsIn<MenuValue>(hooks.call('getNodeMenuItems', node))
    return hit.kind === 'background' && listsIn<MenuValue>(hooks.call('getCanvasMenuItems', canvas))
  }, 200)
  menus.toolboxSources.add((item) => listsIn(hooks.call('getSelectionToolboxCommands', item)))
  useEditor().runs.changes.on(
    ({ kind }) => kind === 'output' && hooks.call('onNodeOutputsUpdated', nodeOutputs.byId),
  )
  followAccount(app)
}
