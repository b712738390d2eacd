import type { Hit } from '@/canvas/hitTest'
import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { isFedByLink } from '@/canvas/widgets/field'
import type { LGraphNode, Widget } from '@/graph'
import { t } from '@/stores/text/i18n'
import { canBeInput, canBeOutput } from './eligibility'

const inputOnGraph = (node: LGraphNode, widget: Widget): MenuItem => ({
  content: escapeHtml(t('appMode.addAsInput')),
  callback: async () => (await import('./addFromGraph')).addWidgetToApp(node, widget),
})

const outputOnGraph = (node: LGraphNode): MenuItem => ({
  content: escapeHtml(t('appMode.addAsOutput')),
  callback: async () => (await import('./addFromGraph')).addNodeToApp(node),
})

export function menuItemsFor(hit: Hit): MenuItem[] | false {
  if (hit.kind === 'node') return canBeOutput(hit.node) && [outputOnGraph(hit.node)]
  if (hit.kind !== 'widget' || isFedByLink(hit.node, hit.widget)) return false
  return canBeInput(hit.node, hit.widget) && [inputOnGraph(hit.node, hit.widget)]
}
