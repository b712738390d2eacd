import type { LGraph, LGraphNode, Widget } from '@/graph'
import { feedsOf } from '../compile'
import { Scope } from '../compile/Scope'
import { SourceFinder, valueIn } from '../compile/SourceFinder'
import { nodesOnPath } from '../executionIds'
import type { ExecutionId } from '../prompt'
import { withParts } from './runningNodes'

export interface HeldValue {
  node: LGraphNode
  widget: Widget
}

/**
 * The widget to edit for an input to get another value: its own, or else that of the subgraph node
 * or Primitive that feeds it. There is none when a node computes the value.
 */
export function heldValue(graph: LGraph, id: ExecutionId, input: string): HeldValue | undefined {
  const path = nodesOnPath(graph, id)
  const node = path.pop()
  if (!node) return undefined
  const scope = path.reduce(
    (outer, host) => (host.isSubgraphNode() ? outer.enter(host) : outer),
    new Scope(graph),
  )
  // Controls, such as the one that moves a seed on, are not sent and so feed nothing.
  const unsent = node.widgets?.find(({ name }) => name === input)
  const source =
    withParts(feedsOf(scope, node, new SourceFinder())).get(input)?.source ??
    (unsent && valueIn(scope, node, unsent))
  if (!source || 'slot' in source) return undefined
  return { node: source.holder.node ?? source.node, widget: source.holder }
}
