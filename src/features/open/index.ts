import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { pickFile } from '@/ui/files'
import DropZone from './DropZone.vue'
import EmptyGraphHint from './EmptyGraphHint.vue'

export function install({ app }: Editor): void {
  useCommands().register(
    {
      id: 'Comfy.NewBlankWorkflow',
      label: () => t('open.new'),
      icon: 'pi pi-plus',
      function: () => app.loadGraphData({ nodes: [] }),
    },
    {
      id: 'Comfy.OpenWorkflow',
      label: () => t('open.open'),
      icon: 'pi pi-folder-open',
      shortcuts: ['Ctrl+O'],
      async function() {
        const file = await pickFile()
        if (file) await app.handleFile(file)
      },
    },
  )
  useMainMenu().add(['Workflow'], ['Comfy.NewBlankWorkflow', 'Comfy.OpenWorkflow'], 10)

  const regions = useRegions()
  regions.place('canvas', EmptyGraphHint)
  regions.place('canvas', DropZone, 100)
}
