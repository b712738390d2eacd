import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useWorkflow } from '@/stores/documents/workflow'
import { endTyping } from '@/stores/editing/typing'
import { downloadJson } from '@/ui/files'

export function install({ app }: Editor): void {
  const workflow = useWorkflow()
  useCommands().register(
    {
      id: 'Comfy.ExportWorkflow',
      label: () => t('export.workflow'),
      icon: 'pi pi-download',
      // Not through `graphToPrompt`: a workflow that does not compile must still be exported.
      function: () => endTyping() && downloadJson(workflow.serialize(), workflow.name),
    },
    {
      id: 'Comfy.ExportWorkflowAPI',
      label: () => t('export.prompt'),
      icon: 'pi pi-code',
      function: async () => {
        const { name } = workflow
        if (endTyping()) downloadJson((await app.graphToPrompt()).output, `${name}.api`)
      },
    },
  )
  useMainMenu().add(['Workflow'], ['Comfy.ExportWorkflow', 'Comfy.ExportWorkflowAPI'], 30)
}
