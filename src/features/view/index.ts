import { useCommands, type Command } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { toggleItem } from '@/stores/settings/settingItems'
import { lockCommands } from './lockCommands'
import { ALWAYS_SNAP, definePreferences } from './preferences'
import ViewControls from './ViewControls.vue'

const ZOOM_STEP = 1.25

export function install({ canvas }: Editor): void {
  const { ds, selection } = canvas
  const commands: Command[] = [
    {
      id: 'Comfy.Canvas.ZoomIn',
      label: () => t('view.zoomIn'),
      icon: 'pi pi-plus',
      shortcuts: ['Alt+='],
      function: () => ds.changeScale(ds.scale * ZOOM_STEP),
    },
    {
      id: 'Comfy.Canvas.ZoomOut',
      label: () => t('view.zoomOut'),
      icon: 'pi pi-minus',
      shortcuts: ['Alt+-'],
      function: () => ds.changeScale(ds.scale / ZOOM_STEP),
    },
    {
      id: 'Comfy.Canvas.ResetView',
      label: () => t('view.actualSize'),
      function: () => ds.changeScale(1),
    },
    {
      id: 'Comfy.Canvas.FitView',
      label: () => t('view.fit'),
      icon: 'pi pi-expand',
      shortcuts: ['.'],
      function: () => canvas.fitView(selection.items.size ? selection.items : undefined),
    },
  ]
  useCommands().register(...commands, ...lockCommands())
  useMainMenu().add(
    ['View'],
    commands.map(({ id }) => id),
    10,
  )
  definePreferences(canvas.options)
  useMainMenu().add(['View'], () => [toggleItem(ALWAYS_SNAP)], 40)
  useMainMenu().add(['View'], ['Comfy.Canvas.ToggleLock'], 40)
  useRegions().place('canvas', ViewControls)
}
