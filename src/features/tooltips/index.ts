import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import CanvasTooltip from './CanvasTooltip.vue'

export function install(): void {
  const settings = useSettings()
  settings.define({
    id: 'Comfy.EnableTooltips',
    section: 'appearance/hints',
    name: () => t('tooltips.enabled'),
    type: 'boolean',
    defaultValue: true,
  })
  settings.define({
    id: 'LiteGraph.Node.TooltipDelay',
    section: 'appearance/hints',
    name: () => t('tooltips.delay'),
    type: 'number',
    attrs: { min: 100, max: 3000, step: 50 },
    defaultValue: 500,
  })
  useRegions().place('window', CanvasTooltip)
}
