import type { LGraphNode, Widget } from '@/graph'
import {
  canPromote,
  demoteWidget,
  mainPromotions,
  promoteWidget,
  promotionOf,
} from '@/graph/editing/promoting'
import type { Promoted } from '@/graph/subgraph/PromotedWidgets'
import type { Subgraph } from '@/graph/subgraph/Subgraph'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useTrail } from './trail'

interface Choice {
  label: string
  disabled?: boolean
  run(): void
}

/** Whether a link outside feeds the widget, on any node of the subgraph. Hiding it would cut that. */
export function isFedOutside(subgraph: Subgraph, { input }: Promoted): boolean {
  const slot = input ? subgraph.inputs.indexOf(input) : -1
  return [...subgraph.instances].some((node) => node.isInputConnected(slot))
}

/** Showing the widget on the subgraph node round it, or taking it off there. */
export function outwardChoice(node: LGraphNode, widget: Widget): Choice | undefined {
  const host = useTrail().current
  if (!host) return undefined
  const promoted = promotionOf(host, node, widget)
  if (promoted) {
    return {
      label: t('subgraphs.demote'),
      disabled: isFedOutside(host.subgraph, promoted),
      run: () => edit(() => demoteWidget(host, promoted)),
    }
  }
  const run = (): void => edit(() => promoteWidget(host.subgraph, node, widget))
  return canPromote(node, widget) ? { label: t('subgraphs.promote'), run } : undefined
}

/** Taking a widget off the subgraph node that it is on. */
export function inwardChoice(node: LGraphNode, widget: Widget): Choice | undefined {
  if (!node.isSubgraphNode()) return undefined
  const promoted = mainPromotions(node).find((each) => each.widget === widget)
  return (
    promoted && {
      label: t('subgraphs.hideWidget'),
      disabled: isFedOutside(node.subgraph, promoted),
      run: () => edit(() => demoteWidget(node, promoted)),
    }
  )
}
