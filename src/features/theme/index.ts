import { useCommands } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useMainMenu } from '@/stores/menus'
import { useSettings } from '@/stores/settings'
import { applyTokensToCanvas } from '@/ui/theme/canvasColours'

export function install({ canvas }: Editor): void {
  const palette = useSettings().define<string>({
    id: 'Comfy.ColorPalette',
    name: () => t('theme.name'),
    type: 'combo',
    options: ['dark', 'light'],
    defaultValue: 'dark',
    onChange(name) {
      document.documentElement.classList.toggle('dark-theme', name !== 'light')
      applyTokensToCanvas(canvas)
    },
  })

  useCommands().register({
    id: 'Comfy.ToggleTheme',
    label: () => t(palette.value === 'light' ? 'theme.toDark' : 'theme.toLight'),
    icon: 'pi pi-moon',
    function: () => (palette.value = palette.value === 'light' ? 'dark' : 'light'),
  })
  useMainMenu().add(['View'], ['Comfy.ToggleTheme'])
}
