import { h } from 'vue'
import type { SerializedGraph } from '@/graph'
import { useCommands } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import CommandButton from '@/ui/components/CommandButton.vue'
import { dialogOnDemand } from '@/ui/dialogOnDemand'
import { build } from './build'
import { glow, textToImage } from './recipes'

/** The first that the connected server can run as it stands. */
export function starterWorkflow(): SerializedGraph {
  const plainColour = () => glow({ type: 'EmptyImage', pos: [0, 0], values: { color: 0x5b63f0 } })
  return build(textToImage()) ?? build(glow()) ?? build(plainColour()) ?? { nodes: [] }
}

export function install({ app }: Editor): void {
  useCommands().register(
    {
      id: 'Comfy.BrowseTemplates',
      label: () => t('templates.browse'),
      icon: 'pi pi-compass',
      function: dialogOnDemand(() => import('./TemplateBrowser.vue')),
    },
    {
      id: 'Comfy.LoadDefaultWorkflow',
      label: () => t('templates.open'),
      icon: 'pi pi-sparkles',
      function: () => app.loadGraphData(),
    },
  )
  useMainMenu().add(['Workflow'], ['Comfy.BrowseTemplates', 'Comfy.LoadDefaultWorkflow'], 15)
  useRegions().place('rail', () => h(CommandButton, { command: 'Comfy.BrowseTemplates' }))
}
