import type { LGraph, Widget } from '@/graph'
import { nodeDefOf } from '@/nodes'
import type { ExecutionId } from '@/workflow'
import { runningNodes, type RunningNode } from '@/workflow/check/runningNodes'
import { nodesToRun } from '../prompts'
import type { PromptRequest } from '../protocol'

const holdersIn = (nodes: RunningNode[]): Widget[] =>
  nodes.flatMap(({ feeds }) =>
    [...feeds.values()].flatMap(({ source }) => ('holder' in source ? source.holder : [])),
  )

/** What a request makes of the graph that it was compiled from. */
export interface Usage {
  /** The output nodes that it asks for. */
  outputs: ExecutionId[]
  /**
   * The widgets that feed only nodes that will not run. One that feeds none is not among them,
   * since a pack may pass its value on in ways that we cannot see.
   */
  unused: Set<Widget>
}

export function usageOf(graph: LGraph, request: PromptRequest): Usage {
  const { prompt, partial_execution_targets: targets } = request
  const running = [...runningNodes(graph)]
  const isOutput = new Map(running.map(({ id, node }) => [id, nodeDefOf(node)?.output_node]))
  const wanted = targets ?? Object.keys(prompt).filter((id) => isOutput.get(id) !== false)
  const needed = nodesToRun(prompt, wanted)
  const unused = new Set(holdersIn(running))
  for (const holder of holdersIn(running.filter(({ id }) => needed.has(id)))) unused.delete(holder)
  return { outputs: wanted.filter((id) => isOutput.get(id)), unused }
}
