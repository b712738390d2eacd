import type { Command } from '@/stores/commands/commands'
import { holdDocument } from '@/stores/documents/handle'
import { useDialogs } from '@/stores/shell/dialogs'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { useEmitted } from '@/ui/useEmitted'

export function historyCommands({ history }: Editor): Command[] {
  const canRedo = useEmitted(history.changed, () => history.canRedo)
  return [
    // Enabled with no step to undo: there may be an edit that only looking for it will find.
    {
      id: 'Comfy.Undo',
      label: () => t('editing.undo'),
      icon: 'pi pi-undo',
      shortcuts: ['Ctrl+Z'],
      edits: true,
      skipsHistory: true,
      function: () => history.undo(),
    },
    {
      id: 'Comfy.Redo',
      label: () => t('editing.redo'),
      icon: 'pi pi-undo -scale-x-100',
      shortcuts: ['Ctrl+Shift+Z', 'Ctrl+Y'],
      edits: true,
      enabled: () => canRedo.value,
      skipsHistory: true,
      function: () => history.redo(),
    },
  ]
}

export function clearCommand(): Command {
  const asksFirst = useSettings().define<boolean>({
    id: 'Comfy.ConfirmClear',
    section: 'workflows',
    name: () => t('editing.confirmClear'),
    type: 'boolean',
    defaultValue: true,
  })
  const confirm = (): Promise<boolean> =>
    useDialogs().confirm({
      title: t('editing.clearTitle'),
      message: t('editing.clearMessage'),
      action: t('editing.clearAction'),
      isDestructive: true,
    })
  return {
    id: 'Comfy.ClearWorkflow',
    label: () => t('editing.clear'),
    icon: 'pi pi-eraser',
    edits: true,
    async function() {
      const handle = holdDocument()
      if (asksFirst.value && !(await confirm())) return
      await handle.edit(({ rootGraph: graph }) => {
        const { id } = graph
        graph.clear()
        // It is still the same workflow, for whatever is kept under its id.
        graph.id = id
      })
    },
  }
}
