import { watch } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useSettings } from '@/stores/settings/settings'
import { pickFile } from '@/ui/files'
import { applyTokensToCanvas } from '@/ui/theme/canvasColours'
import { showAppearance, type Appearance } from './appearance'
import { tokensOf } from './palettes'
import { SYSTEM, useTheme } from './themeStore'

export function install({ canvas }: Editor): void {
  const [settings, theme] = [useSettings(), useTheme()]
  const scale = settings.define<number>({
    id: 'Weft.InterfaceScale',
    section: 'appearance',
    name: () => t('theme.scale'),
    tooltip: () => t('theme.scaleHint'),
    type: 'slider',
    attrs: { min: 75, max: 150, step: 5 },
    defaultValue: 100,
  })
  const appearance = (): Appearance => ({
    theme: theme.isLight ? 'light' : 'dark',
    followsSystem: theme.choice === SYSTEM,
    scale: scale.value,
    tokens: theme.palette ? tokensOf(theme.palette) : {},
    slotColours: theme.palette?.colors.node_slot ?? {},
  })
  // Until the settings are in, the page keeps the look that it had last time.
  applyTokensToCanvas(canvas)
  watch(
    () => settings.isLoaded && JSON.stringify(appearance()),
    () => showAppearance(canvas, appearance()),
  )

  useCommands().register(
    {
      id: 'Comfy.ToggleTheme',
      label: () => t(theme.isLight ? 'theme.toDark' : 'theme.toLight'),
      icon: 'pi pi-moon',
      function: () => (theme.choice = theme.isLight ? 'dark' : 'light'),
    },
    {
      id: 'Weft.ImportPalette',
      label: () => t('theme.import'),
      icon: 'pi pi-palette',
      async function() {
        const file = await pickFile('.json,application/json')
        if (file) await theme.importFile(file)
      },
    },
  )
  useMainMenu().add(['View'], ['Comfy.ToggleTheme'], 60)
}
