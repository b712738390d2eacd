import type { LGraph, Widget } from '@/graph'
import { nodeDefOf } from '@/nodes'
import { runningNodes, type RunningNode } from '@/workflow/check/runningNodes'
import { nodesToRun } from '../prompts'
import type { PromptRequest } from '../protocol'

const holdersIn = (nodes: RunningNode[]): Widget[] =>
  nodes.flatMap(({ feeds }) =>
    [...feeds.values()].flatMap(({ source }) => ('holder' in source ? source.holder : [])),
  )

/**
 * The widgets that feed only nodes that the request will not run. One that feeds none is not among
 * them, since a pack may pass its value on in ways that we cannot see.
 */
export function unusedValues(graph: LGraph, request: PromptRequest): Set<Widget> {
  const { prompt, partial_execution_targets: targets } = request
  const running = [...runningNodes(graph)]
  const inner = running.filter(({ node }) => nodeDefOf(node)?.output_node === false)
  const innerIds = new Set(inner.map(({ id }) => id))
  const outputs = Object.keys(prompt).filter((id) => !innerIds.has(id))
  const needed = nodesToRun(prompt, targets ?? outputs)
  const unused = new Set(holdersIn(running))
  for (const holder of holdersIn(running.filter(({ id }) => needed.has(id)))) unused.delete(holder)
  return unused
}
