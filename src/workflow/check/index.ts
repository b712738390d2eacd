import type { LGraph } from '@/graph'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { nodeDefOf } from '@/nodes'
import { hasWidget } from '@/nodes/addInputs'
import type { ExecutionId } from '../prompt'
import { isSwitchedOff, wholeOf } from '../valueParts'
import { broadcastTypes } from './broadcasts'
import { expectedInputs } from './expectedInputs'
import type { Fault, Problem } from './Problem'
import { runningNodes, type RunningNode } from './runningNodes'
import { say } from './say'
import { choiceFault, valueFaults } from './values'

export type { Problem, ProblemKind } from './Problem'

/** The server checks none of these, and a pack may go on without the file. */
function partFaults({ feeds }: RunningNode): Fault[] {
  return [...feeds].flatMap(([input, { widget }]) => {
    const whole = widget?.type === 'combo' ? wholeOf(widget) : undefined
    if (!widget || !whole || isSwitchedOff(whole.value)) return []
    return choiceFault(input, widget, widget) ?? []
  })
}

/**
 * What is wrong with one node, in the order of its inputs.
 * @param broadcast The types that a pack links to free inputs by itself.
 */
export function faultsOf(running: RunningNode, broadcast?: ReadonlySet<string>): Fault[] {
  const { node, feeds } = running
  if (node instanceof PlaceholderNode) {
    return [{ kind: 'missing-node', message: say('missingNode', { type: node.type }) }]
  }
  const ofDeclared = expectedInputs(running).flatMap((declared): Fault[] => {
    const { name: input, optional } = declared
    const { source, widget } = feeds.get(input) ?? {}
    if (source) return 'slot' in source ? [] : valueFaults(declared, widget, source.holder)
    if (optional || hasWidget(declared) || broadcast?.has(declared.type)) return []
    const isLinked = node.inputs.some(({ name, link }) => name === input && link != null)
    const message = say(isLinked ? 'cutOff' : 'unconnected', { input })
    return [{ kind: 'missing-input', input, message }]
  })
  return [...ofDeclared, ...partFaults(running)]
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
  const all: RunningNode[] = []
  for (const running of runningNodes(graph)) {
    all.push(running)
    yield
  }
  const broadcasts = broadcastTypes(all)
  const faults = new Map<RunningNode, Fault[]>()
  for (const running of all) {
    faults.set(running, faultsOf(running, broadcasts.get(running.node.graph)))
    yield
  }
  const needed = neededNodes(all)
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
