import { h } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import CommandButton from '@/ui/components/CommandButton.vue'

const TOGGLE = 'Workspace.ToggleFocusMode'

export function install({ canvas }: Editor): void {
  const regions = useRegions()
  useCommands().register({
    id: TOGGLE,
    label: () => t('shell.focusMode'),
    icon: 'pi pi-window-maximize',
    shortcuts: ['F'],
    active: () => regions.isFocusMode,
    function() {
      regions.isFocusMode = !regions.isFocusMode
      canvas.canvas.focus()
    },
  })
  useMainMenu().add(['View'], [TOGGLE], 30)
  regions.place(
    'canvas',
    () =>
      regions.isFocusMode &&
      h('div', { class: 'floating absolute top-3 right-3' }, h(CommandButton, { command: TOGGLE })),
  )
}
