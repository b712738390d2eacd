import { useDebounceFn } from '@vueuse/core'
import { defineAsyncComponent, watch } from 'vue'
import { useCommands, type Command } from '@/stores/commands/commands'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useSettings } from '@/stores/settings/settings'
import { useSidebar } from '@/stores/shell/sidebar'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { endTyping } from '@/stores/editing/typing'
import { renameDocument } from './manage'
import { autosave, save, saveAs } from './save'

export { confirmClose } from './save'
export { savedWorkflows } from './savedWorkflows'

function keepSaving(): void {
  const [settings, workflow] = [useSettings(), useWorkflow()]
  const mode = settings.define({
    id: 'Comfy.Workflow.AutoSave',
    section: 'workflows',
    name: () => t('saving.autosave'),
    type: 'combo',
    options: [
      { value: 'off', text: () => t('saving.autosaveOff') },
      { value: 'after delay', text: () => t('saving.autosaveOn') },
    ],
    defaultValue: 'off',
  })
  const delay = settings.define({
    id: 'Comfy.Workflow.AutoSaveDelay',
    section: 'workflows',
    name: () => t('saving.autosaveDelay'),
    type: 'number',
    attrs: { min: 100, step: 100 },
    defaultValue: 1000,
  })
  const isOn = (): boolean => mode.value === 'after delay'
  const saveAll = useDebounceFn(() => isOn() && workflow.documents.forEach(autosave), delay)
  watch(() => isOn() && workflow.active.version, saveAll)
}

export function install(): void {
  const workflow = useWorkflow()
  const announcing = (attempt: (document: WorkflowDocument) => Promise<boolean>) => async () => {
    const document = workflow.active
    if (!endTyping() || !(await attempt(document))) return
    useToasts().add({
      severity: 'success',
      summary: t('saving.saved', { name: document.name }),
      life: 2000,
      topic: 'saved',
    })
  }
  const commands: Command[] = [
    {
      id: 'Comfy.SaveWorkflow',
      label: () => t('saving.save'),
      icon: 'pi pi-save',
      shortcuts: ['Ctrl+S'],
      function: announcing(save),
    },
    {
      id: 'Comfy.SaveWorkflowAs',
      label: () => t('saving.saveAs'),
      shortcuts: ['Ctrl+Shift+S'],
      function: announcing(saveAs),
    },
    {
      id: 'Comfy.RenameWorkflow',
      label: () => t('saving.rename'),
      icon: 'pi pi-pencil',
      function: () => renameDocument(workflow.active),
    },
  ]
  useCommands().register(...commands)
  useMainMenu().add(
    ['Workflow'],
    commands.map(({ id }) => id),
    20,
  )
  useSidebar().register({
    id: 'workflows',
    title: () => t('saving.panel'),
    icon: 'pi pi-folder',
    shortcuts: ['W'],
    order: 40,
    component: defineAsyncComponent(() => import('./WorkflowsPanel.vue')),
  })
  keepSaving()
}
