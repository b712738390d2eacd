import type { Hit } from '@/canvas/hitTest'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { escapeHtml, openMenu, type MenuItem } from '@/canvas/menu/ContextMenu'
import { nodeActions } from '@/canvas/nodeActions'
import type { LGraphNode } from '@/graph'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { useCommands } from '@/stores/commands/commands'
import { isOnItem, nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { availableItems, commandItem, useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { boundarySlotItems, paintOpenSlot } from './boundary'
import { EDIT, ENTER, EXIT, MAKE_UNIQUE, PACK, UNPACK } from './commandIds'
import { subgraphCommands } from './commands'
import PanelWhenOpen from './PanelWhenOpen.vue'
import SubgraphBreadcrumb from './SubgraphBreadcrumb.vue'
import { inwardChoice, outwardChoice } from './widgetChoice'

const CHAIN = 'M-1-2.5h-1.5a2.5 2.5 0 0 0 0 5H-1M1-2.5h1.5a2.5 2.5 0 0 1 0 5H1M-2 0H2'

function widgetItems(hit: Hit): MenuItem[] {
  if (hit.kind !== 'widget') return []
  return [outwardChoice(hit.node, hit.widget), inwardChoice(hit.node, hit.widget)].flatMap(
    (choice) =>
      choice
        ? { content: escapeHtml(choice.label), disabled: choice.disabled, callback: choice.run }
        : [],
  )
}

/** Marks the nodes that share their definition, so that nobody edits several by surprise. */
function markLinkedInstances(canvas: LGraphCanvas): void {
  function run(node: LGraphNode): void {
    canvas.selectNode(node)
    const [clientX, clientY] = canvas.toClientRect([...canvas.graph_mouse, 0, 0])
    const selectAll: MenuItem = {
      content: escapeHtml(t('subgraphs.selectLinked')),
      callback: () => canvas.selectNodes(canvas.graph.findNodesByType(node.type)),
    }
    openMenu([commandItem(MAKE_UNIQUE), selectAll], { event: { clientX, clientY } })
  }
  nodeActions.add((node) => {
    const count = node.isSubgraphNode() ? node.subgraph.instances.size : 0
    return count > 1 && { label: t('subgraphs.linked', { count }), icon: CHAIN, run }
  })
}

export function install({ canvas }: Editor): void {
  useCommands().register(...subgraphCommands(canvas))
  useMainMenu().add(['Nodes'], [PACK, UNPACK], 40)

  const menus = useContextMenus()
  menus.add(widgetItems, 5)
  menus.add(
    (hit) => nodeOfMenu(hit)?.isSubgraphNode() && availableItems(ENTER, EDIT, MAKE_UNIQUE, UNPACK),
    30,
  )
  menus.add((hit) => isOnItem(hit) && availableItems(PACK), 45)
  menus.add((hit) => nodeOfMenu(hit) instanceof BoundaryNode && availableItems(EDIT, EXIT), 30)
  menus.add((hit) => hit.kind === 'background' && availableItems(EXIT), 30)
  menus.add(
    (hit) =>
      hit.kind === 'slot' &&
      hit.node instanceof BoundaryNode &&
      boundarySlotItems(canvas, hit.node, hit.index),
    12,
  )
  for (const id of [PACK, UNPACK, EDIT]) menus.addToToolbox(id, 40)

  markLinkedInstances(canvas)
  canvas.nodeDecorations.add(paintOpenSlot)
  useRegions().place('canvas', SubgraphBreadcrumb)
  useRegions().place('right', PanelWhenOpen)
}
