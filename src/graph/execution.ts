import type { LGraph } from './LGraph'
import type { LGraphNode } from './LGraphNode'

/** The nodes with each after those that feed it. Nodes on a cycle come last. */
export function executionOrder(graph: LGraph): LGraphNode[] {
  const waiting = new Map(graph._nodes.map((node) => [node, 0]))
  const targetsOf = (node: LGraphNode): LGraphNode[] =>
    node.outputs
      .flatMap((_, index) => node.getOutputNodes(index))
      .filter((target) => waiting.has(target))
  for (const node of graph._nodes) {
    for (const target of targetsOf(node)) waiting.set(target, waiting.get(target)! + 1)
  }

  const ordered = new Set(graph._nodes.filter((node) => waiting.get(node) === 0))
  for (const node of ordered) {
    for (const target of targetsOf(node)) {
      waiting.set(target, waiting.get(target)! - 1)
      if (waiting.get(target) === 0) ordered.add(target)
    }
  }
  return [...new Set([...ordered, ...graph._nodes])]
}

/** Each node's distance from the sources, counting from 1. The nodes are in execution order. */
export function levelsOf(ordered: LGraphNode[]): Map<LGraphNode, number> {
  const levels = new Map<LGraphNode, number>()
  for (const node of ordered) {
    const feeding = node.inputs.map((_, index) => node.getInputNode(index))
    levels.set(
      node,
      Math.max(0, ...feeding.map((source) => (source && levels.get(source)) ?? 0)) + 1,
    )
  }
  return levels
}
