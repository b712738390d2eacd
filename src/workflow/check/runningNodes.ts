import type { LGraph, LGraphNode } from '@/graph'
import { feedsOf, type Feeds } from '../compile'
import { isActive, Scope } from '../compile/Scope'
import { SourceFinder } from '../compile/SourceFinder'
import type { ExecutionId } from '../prompt'
import { partsOf } from '../valueParts'

export interface RunningNode {
  id: ExecutionId
  node: LGraphNode
  /** With the parts of each value that is an object. */
  feeds: Feeds
}

export function withParts(feeds: Feeds): Feeds {
  for (const [input, { source }] of feeds) {
    if ('slot' in source) continue
    const node = source.holder.node ?? source.node
    for (const [key, part] of partsOf(node, source.holder)) {
      const name = `${input}.${key}`
      if (!feeds.has(name))
        feeds.set(name, { widget: part, source: { node, widget: part, holder: part } })
    }
  }
  return feeds
}

/** The nodes that a prompt would have, and what feeds them. Unlike compiling, this runs no hooks. */
export function* runningNodes(graph: LGraph): Generator<RunningNode> {
  const finder = new SourceFinder()
  for (const scope of new Scope(graph).inwards()) {
    for (const node of scope.graph.nodes) {
      if (node.isVirtualNode || !isActive(node)) continue
      yield { id: scope.idOf(node), node, feeds: withParts(feedsOf(scope, node, finder)) }
    }
  }
}
