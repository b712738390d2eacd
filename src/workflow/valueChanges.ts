/** Finds which plain values of widgets have changed, and takes that back. */
import { copyValue, exactDigits } from '@/base/exactJson'
import type { LGraph, LGraphNode } from '@/graph'
import { addressOf, nodeAt, type NodeAddress } from '@/graph/NodeAddress'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { announceWidgetValue, type Widget } from '@/graph/widgets/Widget'
import { widgetsAndParts } from './valueParts'

/** In an object of its own, which is what keeps the digits of a large integer. */
interface Held {
  value?: unknown
}

export interface ValueChange {
  node: NodeAddress
  name: string
  from: Held
  to: Held
}

function hold(widget: Widget): Held {
  const held = {}
  copyValue(widget, 'value', held)
  return held
}

const isSame = (a: Held, b: Held): boolean =>
  Object.is(a.value, b.value) && exactDigits(a, 'value') === exactDigits(b, 'value')

const nodesIn = (root: LGraph): LGraphNode[] => graphsInUse(root).flatMap(({ nodes }) => nodes)

export function readValues(root: LGraph): Map<Widget, Held> {
  const widgets = nodesIn(root).flatMap(widgetsAndParts)
  const plain = widgets.filter(({ value }) => typeof value !== 'object')
  return new Map(plain.map((widget) => [widget, hold(widget)]))
}

export function changesSince(root: LGraph, before: Map<Widget, Held>): ValueChange[] {
  return nodesIn(root).flatMap((node) =>
    widgetsAndParts(node).flatMap((widget) => {
      const from = before.get(widget)
      if (!from || isSame(from, widget)) return []
      return { node: addressOf(node), name: widget.name, from, to: hold(widget) }
    }),
  )
}

/** Leaves a value that has changed again since. Returns those changes. */
export function revert(root: LGraph, changes: readonly ValueChange[]): ValueChange[] {
  return changes.filter(({ node: address, name, from, to }) => {
    const node = nodeAt(root, address)
    const widget =
      node && widgetsAndParts(node).find((each) => each.name === name && isSame(each, to))
    if (!node || !widget) return true
    copyValue(from, 'value', widget)
    announceWidgetValue(node, widget, to.value)
    return false
  })
}
