import type { LGraph } from '@/graph'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { nodeDefOf } from '@/nodes'
import { hasWidget } from '@/nodes/addInputs'
import type { ExecutionId } from '../prompt'
import { expectedInputs } from './expectedInputs'
import type { Fault, Problem } from './Problem'
import { runningNodes, type RunningNode } from './runningNodes'
import { say } from './say'
import { valueFaults } from './values'

export type { Problem, ProblemKind } from './Problem'

/** What is wrong with one node, in the order of its inputs. */
export function faultsOf(running: RunningNode): Fault[] {
  const { node, feeds } = running
  if (node instanceof PlaceholderNode) {
    return [{ kind: 'missing-node', message: say('missingNode', { type: node.type }) }]
  }
  return expectedInputs(running).flatMap((declared): Fault[] => {
    const { name: input, optional } = declared
    const { source, widget } = feeds.get(input) ?? {}
    if (source) return 'slot' in source ? [] : valueFaults(declared, widget, source.holder)
    if (optional || hasWidget(declared)) return []
    const isLinked = node.inputs.some(({ name, link }) => name === input && link != null)
    const message = say(isLinked ? 'cutOff' : 'unconnected', { input })
    return [{ kind: 'missing-input', input, message }]
  })
}

/** The nodes that the server would validate. An unknown node may be an output, so it counts as one. */
function neededNodes(all: RunningNode[]): Set<ExecutionId> {
  const byId = new Map(all.map((running) => [running.id, running]))
  const outputs = all.filter(({ node }) => nodeDefOf(node)?.output_node ?? !nodeDefOf(node))
  const needed = new Set((outputs.length ? outputs : all).map(({ id }) => id))
  for (const id of needed) {
    for (const { source } of byId.get(id)?.feeds.values() ?? []) {
      if ('slot' in source) needed.add(source.scope.idOf(source.node))
    }
  }
  return needed
}

/** `checkGraph` in steps: it pauses after each node, so that a caller can spread the work out. */
export function* checkInSteps(graph: LGraph): Generator<void, Problem[]> {
  const faults = new Map<RunningNode, Fault[]>()
  for (const running of runningNodes(graph)) {
    faults.set(running, faultsOf(running))
    yield
  }
  const needed = neededNodes([...faults.keys()])
  return [...faults].flatMap(([{ id, node }, ofNode]) =>
    ofNode.map((fault) => ({
      severity: fault.kind === 'missing-input' && !needed.has(id) ? 'warning' : 'error',
      nodeId: id,
      nodeType: node.type,
      title: node.getTitle() || node.type,
      ...fault,
    })),
  )
}

/**
 * What the registered definitions find wrong with a graph, for each use of each subgraph. Muted and
 * bypassed nodes raise nothing. The graph is left as it is.
 */
export function checkGraph(graph: LGraph): Problem[] {
  const steps = checkInSteps(graph)
  let step = steps.next()
  while (!step.done) step = steps.next()
  return step.value
}
