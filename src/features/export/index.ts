import { stringifyJson } from '@/graph/exactJson'
import { useCommands } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useMainMenu } from '@/stores/menus'
import { useWorkflow } from '@/stores/workflow'
import { download } from '@/ui/files'

function downloadJson(data: unknown, name: string): void {
  download(new Blob([stringifyJson(data, 2)], { type: 'application/json' }), `${name}.json`)
}

export function install({ app }: Editor): void {
  const workflow = useWorkflow()
  useCommands().register(
    {
      id: 'Comfy.ExportWorkflow',
      label: () => t('export.workflow'),
      icon: 'pi pi-download',
      shortcuts: ['Ctrl+S'],
      function() {
        // Not through `graphToPrompt`: a workflow that does not compile must still be saved.
        downloadJson(workflow.serialize(), workflow.name)
        workflow.markSaved()
      },
    },
    {
      id: 'Comfy.ExportWorkflowAPI',
      label: () => t('export.prompt'),
      icon: 'pi pi-code',
      function: async () =>
        downloadJson((await app.graphToPrompt()).output, `${workflow.name}.api`),
    },
  )
  useMainMenu().add(['Workflow'], ['Comfy.ExportWorkflow', 'Comfy.ExportWorkflowAPI'], 30)
}
