import { watch } from 'vue'
import { escapeHtml } from '@/canvas/menu/ContextMenu'
import { nodeActions } from '@/canvas/nodeActions'
import type { LGraphNode } from '@/graph'
import { foldableWidgets } from '@/graph/node/layout'
import { advancedWidgets, toggleAdvanced } from '@/graph/widgets/advanced'
import { nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import { edit } from '@/stores/editing/edit'
import type { Editor } from '@/stores/editor'
import { useRunFaults } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'

const ICONS = {
  unfold: 'M-3.5-1.75L0 1.75 3.5-1.75',
  fold: 'M-3.5 1.75L0-1.75 3.5 1.75',
  enter: 'M1-4h3v8H1M-5 0h6M-1.3-2.3L1 0-1.3 2.3',
}

const toggle = (node: LGraphNode): void => edit(() => toggleAdvanced(node))

function toggleLabel(node: LGraphNode): string | undefined {
  const count = node.flags.collapsed ? 0 : foldableWidgets(node).length
  if (count === 0) return undefined
  return node.showAdvanced ? t('widgets.hideAdvanced') : t('widgets.showAdvanced', { count })
}

export function foldAdvancedInputs({ canvas }: Editor): void {
  // A widget that comes out moves those below it, and so their links.
  watch(
    () => useRunFaults().report,
    () => canvas.setDirty(true, true),
  )

  useSettings().define<boolean>({
    id: 'Comfy.Node.AlwaysShowAdvancedWidgets',
    section: 'widgets',
    name: () => t('widgets.alwaysShowAdvanced'),
    type: 'boolean',
    defaultValue: false,
    onChange(value) {
      advancedWidgets.areAlwaysShown = value
      canvas.setDirty(true, true)
    },
  })

  nodeActions.add((node) => {
    const label = toggleLabel(node)
    if (!label) return undefined
    const isExpanded = Boolean(node.showAdvanced)
    return { label, isExpanded, icon: isExpanded ? ICONS.fold : ICONS.unfold, run: toggle }
  })
  useContextMenus().add((hit) => {
    const node = nodeOfMenu(hit)
    const label = node && toggleLabel(node)
    return label ? [{ content: escapeHtml(label), callback: () => toggle(node) }] : []
  }, 14)
}

export function offerEnteringSubgraphs({ canvas }: Editor): void {
  const run = (node: LGraphNode): void => {
    if (node.isSubgraphNode()) canvas.setGraph(node.subgraph)
  }
  nodeActions.add(
    (node) =>
      node.isSubgraphNode() && { label: t('widgets.enterSubgraph'), icon: ICONS.enter, run },
  )
}
