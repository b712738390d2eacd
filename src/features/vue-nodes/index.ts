import { defineAsyncComponent, h, type FunctionalComponent } from 'vue'
import { LiteGraph } from '@/graph'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'

const NodeLayer = defineAsyncComponent(() => import('./NodeLayer.vue'))

export function install(): void {
  const isEnabled = useSettings().define<boolean>({
    id: 'Comfy.VueNodes.Enabled',
    section: 'nodes',
    name: () => t('vueNodes.name'),
    type: 'boolean',
    defaultValue: false,
    onChange: (value) => (LiteGraph.vueNodesMode = value),
  })
  useCommands().register({
    id: 'Experimental.ToggleVueNodes',
    label: () => t('vueNodes.name'),
    icon: 'pi pi-id-card',
    active: () => isEnabled.value,
    function: () => (isEnabled.value = !isEnabled.value),
  })
  useMainMenu().add(['View'], ['Experimental.ToggleVueNodes'], 60)

  const LayerWhenEnabled: FunctionalComponent = () => (isEnabled.value ? h(NodeLayer) : null)
  useRegions().place('graph', LayerWhenEnabled, -100)
}
