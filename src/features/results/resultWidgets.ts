import type { LGraphNode, Widget } from '@/graph'

/** Adds a widget that shows something and is neither saved nor sent, or finds it if it is there. */
export function displayWidget<W extends Widget>(
  node: LGraphNode,
  widget: W,
  minHeight?: number,
): W {
  const existing = node.widgets?.find(({ name }) => name === widget.name)
  if (existing) return existing as W
  if (minHeight) widget.computeLayoutSize = () => ({ minHeight })
  return node.addCustomWidget(
    Object.assign(widget, { serialize: false, options: { ...widget.options, serialize: false } }),
  )
}

export function removeDisplayWidget(node: LGraphNode, name: string): void {
  const widget = node.widgets?.find((candidate) => candidate.name === name)
  if (widget) node.removeWidget(widget)
}
