import { defineAsyncComponent } from 'vue'
import { expectOk, postJson } from '@/api/http'
import { useBottomPanel } from '@/stores/shell/bottomPanel'
import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useToasts } from '@/stores/shell/toasts'
import { dialogOnDemand } from '@/ui/dialogOnDemand'

const ABOUT = 'Comfy.Help.AboutComfyUI'
const UNLOAD = 'Comfy.Memory.UnloadModels'
const FREE = 'Comfy.Memory.UnloadModelsAndExecutionCache'

export function install({ api }: Editor): void {
  async function free(free_memory: boolean): Promise<void> {
    await expectOk(api.fetchApi('/free', postJson({ unload_models: true, free_memory })))
    useToasts().add({
      severity: 'success',
      summary: t('server.freeing'),
      life: 3000,
      topic: 'free',
    })
  }

  useCommands().register(
    {
      id: ABOUT,
      label: () => t('server.about'),
      icon: 'pi pi-info-circle',
      function: dialogOnDemand(() => import('./SystemDialog.vue')),
    },
    { id: UNLOAD, label: () => t('server.unload'), function: () => free(false) },
    { id: FREE, label: () => t('server.free'), function: () => free(true) },
  )
  useBottomPanel().register({
    id: 'logs-terminal',
    title: () => t('server.log'),
    shortcuts: ['Ctrl+`'],
    component: defineAsyncComponent(() => import('./LogPanel.vue')),
  })
  useMainMenu().add(['Server'], [UNLOAD, FREE], 20)
  useMainMenu().add(['Server'], ['Workspace.ToggleBottomPanelTab.logs-terminal', ABOUT], 30)
}
