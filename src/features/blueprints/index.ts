import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { Subgraph, SubgraphNode } from '@/graph'
import { isSubgraph } from '@/graph/subgraph/traversal'
import { useCatalogue } from '@/stores/nodes/catalogue'
import { useCommands, type Command } from '@/stores/commands/commands'
import { isOnItem, nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { availableItems, submenuItem, useMainMenu } from '@/stores/commands/menus'
import { useSelection } from '@/stores/editing/selection'
import { useSettings } from '@/stores/settings/settings'
import { dialogOnDemand } from '@/ui/dialogOnDemand'
import { useSavedParts } from './savedParts'
import { editAliases, editDescription, publish, saveTemplate } from './saving'

const PUBLISH = 'Comfy.PublishSubgraph'
const DESCRIBE = 'Comfy.Subgraph.SetDescription'
const SET_ALIASES = 'Comfy.Subgraph.SetSearchAliases'
const SAVE_TEMPLATE = 'Weft.SaveNodeTemplate'
const MANAGE = 'Weft.ManageBlueprints'

function commandsFor(canvas: LGraphCanvas): Command[] {
  const selection = useSelection()
  const warns = useSettings().define<boolean>({
    id: 'Comfy.Workflow.WarnBlueprintOverwrite',
    section: 'workflows',
    name: () => t('blueprints.warnOverwrite'),
    type: 'boolean',
    defaultValue: true,
  })
  function instance(): SubgraphNode | undefined {
    const [node, other] = selection.nodes
    return !other && node?.isSubgraphNode() ? node : undefined
  }
  const subgraph = (): Subgraph | undefined =>
    instance()?.subgraph ?? (isSubgraph(canvas.graph) ? canvas.graph : undefined)
  const canDescribe = (): boolean => subgraph() !== undefined

  return [
    {
      id: PUBLISH,
      label: () => t('blueprints.publish'),
      icon: 'pi pi-book',
      enabled: () => instance() !== undefined,
      function: () => publish(instance()!, warns.value),
    },
    {
      id: DESCRIBE,
      label: () => t('blueprints.describe'),
      edits: true,
      enabled: canDescribe,
      function: () => editDescription(subgraph()!),
    },
    {
      id: SET_ALIASES,
      label: () => t('blueprints.setAliases'),
      edits: true,
      enabled: canDescribe,
      function: () => editAliases(subgraph()!),
    },
    {
      id: SAVE_TEMPLATE,
      label: () => t('blueprints.saveTemplate'),
      enabled: () => selection.groups.length + selection.nodes.length > 0,
      function: () => saveTemplate(canvas),
    },
    {
      id: MANAGE,
      label: () => t('blueprints.manage'),
      function: dialogOnDemand(() => import('./SavedPartsDialog.vue')),
    },
  ]
}

export function install({ canvas }: Editor): void {
  const parts = useSavedParts()
  useCatalogue().contribute({ entries: () => parts.all, load: parts.load })
  useCommands().register(...commandsFor(canvas))
  useMainMenu().add(['Nodes'], [PUBLISH, SAVE_TEMPLATE, MANAGE], 42)

  const menus = useContextMenus()
  const blueprintItems = () => availableItems(PUBLISH, DESCRIBE, SET_ALIASES)
  menus.add(
    (hit) => [
      ...(nodeOfMenu(hit)?.isSubgraphNode() && useCommands().isEnabled(PUBLISH)
        ? [submenuItem(t('blueprints.blueprint'), blueprintItems)]
        : []),
      ...(isOnItem(hit) ? availableItems(SAVE_TEMPLATE) : []),
    ],
    45,
  )
}
