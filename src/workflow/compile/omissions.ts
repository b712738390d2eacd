/** A node whose inputs cannot be made takes out of a prompt only what depends on it. */
import type { LGraphNode } from '@/graph'
import type { ExecutionId, Prompt } from '../prompt'

export interface NodeFailure {
  node: LGraphNode
  error: unknown
}

/** Removes every node that these feed, however far down. Optional inputs count too. */
export function omitDependents(prompt: Prompt, failed: Iterable<ExecutionId>): void {
  const targets = new Map<unknown, ExecutionId[]>()
  for (const [id, { inputs }] of Object.entries(prompt)) {
    for (const [source] of Object.values(inputs).filter(Array.isArray)) {
      if (!targets.get(source)?.push(id)) targets.set(source, [id])
    }
  }
  const omitted = new Set(failed)
  for (const id of omitted) {
    delete prompt[id]
    targets.get(id)?.forEach((target) => omitted.add(target))
  }
}

/** The nodes that a virtual node's links lead to, in its own graph. */
export function nodesFedBy(source: LGraphNode): LGraphNode[] {
  const reached = new Set([source])
  for (const node of reached) {
    for (const index of node.outputs.keys())
      for (const target of node.getOutputNodes(index)) reached.add(target)
  }
  return [...reached]
}
