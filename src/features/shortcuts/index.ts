import { useCommands, type Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { dialogOnDemand } from '@/ui/dialogOnDemand'
import { usePickers } from '@/ui/picker/pickers'

const PALETTE = 'Weft.ShowCommandPalette'
const SHEET = 'Workspace.ToggleBottomPanel.Shortcuts'
const EDITOR = 'Weft.EditShortcuts'

export function install(): void {
  const commands = useCommands()
  let recent: string[] = []
  commands.register(
    {
      id: PALETTE,
      label: () => t('shortcuts.palette'),
      icon: 'pi pi-search',
      shortcuts: ['Ctrl+K'],
      async function() {
        const load = () => import('./CommandPalette.vue')
        const props = { recent, ownId: PALETTE }
        const chosen = await usePickers().open<Command>(t('shortcuts.commands'), load, props)
        if (!chosen) return
        recent = [...new Set([chosen.id, ...recent])]
        await commands.execute(chosen.id)
      },
    },
    {
      id: SHEET,
      label: () => t('shortcuts.sheet'),
      icon: 'pi pi-question-circle',
      shortcuts: ['Ctrl+Shift+K', 'Shift+?'],
      function: dialogOnDemand(() => import('./ShortcutSheet.vue')),
    },
    {
      id: EDITOR,
      label: () => t('shortcuts.edit'),
      icon: 'pi pi-pencil',
      function: dialogOnDemand(() => import('./ShortcutEditor.vue')),
    },
  )
  useMainMenu().add([], [PALETTE], 55)
  useMainMenu().add(['Help'], [SHEET, EDITOR], 10)
}
