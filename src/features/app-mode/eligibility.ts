import type { LGraphNode, Widget } from '@/graph'
import { canPromote } from '@/graph/editing/promoting'
import { inputOfWidget, isWidgetShown } from '@/graph/node/layout'
import { paintsItself } from '@/graph/widgets/Widget'
import { nodeDefOf } from '@/nodes'
import { PrimitiveNode } from '@/nodes/virtual/PrimitiveNode'
import { wholeOf } from '@/workflow/valueParts'

/** Notes and the like take no part in a run. */
const holdsSettings = (node: LGraphNode): boolean =>
  !node.isVirtualNode || node.isSubgraphNode() || node instanceof PrimitiveNode

export function canBeInput(node: LGraphNode, widget: Widget): boolean {
  const whole = wholeOf(widget)
  // A value that has a field as a whole needs none for its parts, and a part cannot be promoted.
  if (whole)
    return holdsSettings(node) && node.graph === node.graph?.rootGraph && paintsItself(whole)
  const isSetting = widget.serialize !== false && widget.options?.serialize !== false
  return (
    holdsSettings(node) &&
    isSetting &&
    widget.type !== 'button' &&
    isWidgetShown(widget) &&
    (inputOfWidget(node, widget) !== undefined || canPromote(node, widget))
  )
}

export const canBeOutput = (node: LGraphNode): boolean => Boolean(nodeDefOf(node)?.output_node)
