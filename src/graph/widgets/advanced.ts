import { graphHost } from '../host'
import type { LGraphNode } from '../LGraphNode'
import type { Widget } from './Widget'

/** A setting writes this. */
export const advancedWidgets = { areAlwaysShown: false }

/** Whether the node's toggle governs the widget. One that is linked or at fault is never hidden. */
export function isFoldable(node: LGraphNode, widget: Widget): boolean {
  return (
    Boolean(widget.advanced) &&
    !advancedWidgets.areAlwaysShown &&
    !node.inputs.some((input) => input.widget?.name === widget.name && input.link != null) &&
    !graphHost.isWidgetAtFault(node, widget)
  )
}

export function isFolded(node: LGraphNode, widget: Widget): boolean {
  return !node.showAdvanced && isFoldable(node, widget)
}

export function toggleAdvanced(node: LGraphNode): void {
  // Not `false`, so that the file goes back to what it was.
  node.showAdvanced = node.showAdvanced ? undefined : true
  node.graph?.change()
}
