import type { LGraph, LGraphNode } from '@/graph'
import { feedsOf, type Feeds } from '../compile'
import { isActive, Scope } from '../compile/Scope'
import { SourceFinder } from '../compile/SourceFinder'
import type { ExecutionId } from '../prompt'

export interface RunningNode {
  id: ExecutionId
  node: LGraphNode
  feeds: Feeds
}

/** The nodes that a prompt would have, and what feeds them. Unlike compiling, this runs no hooks. */
export function* runningNodes(graph: LGraph): Generator<RunningNode> {
  const finder = new SourceFinder()
  for (const scope of new Scope(graph).inwards()) {
    for (const node of scope.graph.nodes) {
      if (node.isVirtualNode || !isActive(node)) continue
      yield { id: scope.idOf(node), node, feeds: feedsOf(scope, node, finder) }
    }
  }
}
