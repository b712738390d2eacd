import { useCommands } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useMainMenu } from '@/stores/menus'
import { useRegions } from '@/stores/regions'
import { useToasts } from '@/stores/toasts'
import { useWorkflow } from '@/stores/workflow'
import { pickFile } from '@/ui/files'
import DropZone from './DropZone.vue'
import EmptyGraphHint from './EmptyGraphHint.vue'
import WorkflowName from './WorkflowName.vue'

/** Edits that were never exported are not given up silently. */
function guardEdits({ app, history }: Editor): void {
  const workflow = useWorkflow()
  const hasEdits = (): boolean => {
    history.commit()
    return workflow.isModified
  }
  workflow.closing.on(() => {
    if (!hasEdits()) return
    const [name, edited] = [workflow.name, workflow.serialize()]
    useToasts().add({
      summary: t('open.replaced', { name }),
      action: {
        label: t('open.bringBack'),
        run: () => void app.loadGraphData(edited, true, true, name),
      },
    })
  })
  addEventListener('beforeunload', (event) => hasEdits() && event.preventDefault())
}

export function install(editor: Editor): void {
  const { app } = editor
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
  regions.place('top-start', WorkflowName)
  regions.place('canvas', EmptyGraphHint)
  regions.place('canvas', DropZone, 100)
  guardEdits(editor)
}
