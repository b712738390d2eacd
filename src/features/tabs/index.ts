import { watchEffect } from 'vue'
import { useCommands, type Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { titlePrefix } from '@/stores/shell/pageTitle'
import { useRegions } from '@/stores/shell/regions'
import { useWorkflow } from '@/stores/documents/workflow'
import { useTabs } from './tabActions'
import WorkflowTabs from './WorkflowTabs.vue'

export function install(): void {
  const [workflow, tabs] = [useWorkflow(), useTabs()]
  const hasSeveral = (): boolean => workflow.documents.length > 1
  const inMenu: Command[] = [
    {
      id: 'Comfy.DuplicateWorkflow',
      label: () => t('tabs.duplicate'),
      icon: 'pi pi-clone',
      function: tabs.duplicate,
    },
    {
      id: 'Workspace.CloseWorkflow',
      label: () => t('tabs.close'),
      shortcuts: ['Alt+W'],
      function: () => tabs.close(workflow.active),
    },
    {
      id: 'Weft.ReopenClosedWorkflow',
      label: () => t('tabs.reopen'),
      shortcuts: ['Alt+Shift+T'],
      enabled: () => tabs.closed.length > 0,
      function: tabs.reopen,
    },
  ]
  useCommands().register(
    ...inMenu,
    {
      id: 'Weft.CloseOtherWorkflows',
      label: () => t('tabs.closeOthers'),
      enabled: hasSeveral,
      function: tabs.closeOthers,
    },
    {
      id: 'Workspace.NextOpenedWorkflow',
      label: () => t('tabs.next'),
      shortcuts: ['Alt+PageDown'],
      enabled: hasSeveral,
      function: () => tabs.step(1),
    },
    {
      id: 'Workspace.PreviousOpenedWorkflow',
      label: () => t('tabs.previous'),
      shortcuts: ['Alt+PageUp'],
      enabled: hasSeveral,
      function: () => tabs.step(-1),
    },
  )
  useMainMenu().add(
    ['Workflow'],
    inMenu.map(({ id }) => id),
    80,
  )
  useRegions().place('top-start', WorkflowTabs)
  watchEffect(
    () => (document.title = titlePrefix.value + t('shell.title', { name: workflow.name })),
  )
}
