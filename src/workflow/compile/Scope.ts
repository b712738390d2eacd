import { NodeMode, type LGraph, type LGraphNode, type SubgraphNode } from '@/graph'
import { MAX_SUBGRAPH_DEPTH } from '../limits'
import type { ExecutionId } from '../prompt'
import { fault } from '../say'

export const isActive = ({ mode }: LGraphNode): boolean =>
  mode !== NodeMode.Muted && mode !== NodeMode.Bypassed

/** One use of a graph: the top level, or a subgraph as reached through a path of instances. */
export class Scope {
  private readonly children = new Map<SubgraphNode, Scope>()
  private readonly prefix: string
  private readonly depth: number

  constructor(
    readonly graph: LGraph,
    readonly host?: { node: SubgraphNode; scope: Scope },
  ) {
    this.prefix = host ? `${host.scope.idOf(host.node)}:` : ''
    this.depth = host ? host.scope.depth + 1 : 0
  }

  idOf(node: LGraphNode): ExecutionId {
    return this.prefix + node.id
  }

  enter(node: SubgraphNode): Scope {
    let child = this.children.get(node)
    if (child) return child
    if (this.outwards().some(({ graph }) => graph === node.subgraph)) {
      throw fault('subgraphInItself', { name: node.subgraph.name })
    }
    if (this.depth >= MAX_SUBGRAPH_DEPTH) {
      throw fault('subgraphsTooDeep', { limit: MAX_SUBGRAPH_DEPTH })
    }
    this.children.set(node, (child = new Scope(node.subgraph, { node, scope: this })))
    return child
  }

  /** This scope and those around it. */
  outwards(): Scope[] {
    return [this, ...(this.host?.scope.outwards() ?? [])]
  }

  /** This scope and those within it that are not muted or bypassed. */
  *inwards(): Generator<Scope> {
    yield this
    for (const node of this.graph.nodes) {
      if (node.isSubgraphNode() && isActive(node)) yield* this.enter(node).inwards()
    }
  }
}
