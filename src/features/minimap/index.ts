import { useMediaQuery } from '@vueuse/core'
import { h, type FunctionalComponent } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import GraphMinimap from './GraphMinimap.vue'

export function install(): void {
  const isVisible = useSettings().define<boolean>({
    id: 'Comfy.Minimap.Visible',
    section: 'canvas/overlays',
    name: () => t('minimap.name'),
    type: 'boolean',
    defaultValue: true,
  })
  const hasRoom = useMediaQuery('(min-width: 40rem)')
  useCommands().register({
    id: 'Comfy.Canvas.ToggleMinimap',
    label: () => t('minimap.name'),
    icon: 'pi pi-map',
    shortcuts: ['Alt+Shift+M'],
    enabled: () => hasRoom.value,
    active: () => isVisible.value,
    function: () => (isVisible.value = !isVisible.value),
  })
  useMainMenu().add(['View'], ['Comfy.Canvas.ToggleMinimap'], 30)

  const MinimapWhenVisible: FunctionalComponent = () =>
    isVisible.value && hasRoom.value ? h(GraphMinimap) : null
  useRegions().place('canvas', MinimapWhenVisible)
}
