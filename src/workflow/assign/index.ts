/** Gives one input a value, and no other. The graph is edited, so the saved workflow has it too. */
import type { LGraph, LGraphNode, SubgraphNode, Widget } from '@/graph'
import { copyValue, parseJson, stringifyJson } from '@/base/exactJson'
import { createUuid } from '@/base/uuid'
import { restoreSnapshot } from '@/graph/history/restore'
import { ROOT, takeSnapshot } from '@/graph/history/snapshot'
import { announceWidgetValue } from '@/graph/widgets/Widget'
import { faultsOf } from '../check'
import { runningNodes } from '../check/runningNodes'
import { Scope } from '../compile/Scope'
import { valueIn } from '../compile/SourceFinder'
import { nodesOnPath } from '../executionIds'
import { widgetOrPart } from '../valueParts'
import { WorkflowError } from '../WorkflowError'
import { findInput, type InputAddress } from './findInput'
import { readValue } from './readValue'

interface Use extends InputAddress {
  holder: Widget
}

/** Each input of the prompt that has a value, with the widget that it comes from. */
function* holdersIn(graph: LGraph): Generator<Use> {
  for (const { id, feeds } of runningNodes(graph)) {
    for (const [input, { source }] of feeds) {
      if ('holder' in source) yield { nodeId: id, input, holder: source.holder }
    }
  }
}

/** The widget that the input's value comes from, such as a Primitive's, if no other input shares it. */
function soleHolder(graph: LGraph, { nodeId, input }: InputAddress): Widget | undefined {
  const all = [...holdersIn(graph)]
  const holder = all.find((use) => use.nodeId === nodeId && use.input === input)?.holder
  return all.filter((use) => use.holder === holder).length === 1 ? holder : undefined
}

/**
 * Gives each of the nested subgraph nodes a copy of its definition, which nothing else uses. It
 * patches the graph, since in the editor the user may be looking at the rest.
 */
function unshare(graph: LGraph, hosts: SubgraphNode[]): void {
  const current = takeSnapshot(graph)
  const graphs = new Map(current.graphs)
  let [parentId, isShared] = [ROOT, false]
  for (const { id, subgraph } of hosts) {
    isShared ||= subgraph.instances.size > 1
    const type = isShared ? createUuid() : subgraph.id
    if (isShared) {
      const parent = graphs.get(parentId)!
      const retyped = stringifyJson(Object.assign(parseJson(parent.nodes.get(id)!)!, { type }))
      graphs.set(parentId, { ...parent, nodes: new Map(parent.nodes).set(id, retyped) })
      graphs.set(type, current.graphs.get(subgraph.id)!)
    }
    parentId = type
  }
  restoreSnapshot(graph, current, { ...current, graphs })
}

export function pathTo(graph: LGraph, nodeId: string): { hosts: SubgraphNode[]; node: LGraphNode } {
  const path = nodesOnPath(graph, nodeId)
  return { hosts: path.slice(0, -1) as SubgraphNode[], node: path.at(-1)! }
}

export const scopeOf = (graph: LGraph, hosts: SubgraphNode[]): Scope =>
  hosts.reduce((outer, host) => outer.enter(host), new Scope(graph))

/** Cuts the input loose from links and from other uses of its subgraph, and returns its widget. */
function ownHolder(graph: LGraph, { nodeId, input }: InputAddress): Widget {
  const around = pathTo(graph, nodeId).hosts
  if (around.some(({ subgraph }) => subgraph.instances.size > 1)) unshare(graph, around)

  const { hosts, node } = pathTo(graph, nodeId)
  const slot = node.inputs.findIndex(({ name, widget }) => (widget?.name ?? name) === input)
  const widget = widgetOrPart(node, input)
  if (!widget) return ownPrimitive(node, slot)
  if (slot >= 0) node.disconnectInput(slot)
  return valueIn(scopeOf(graph, hosts), node, widget).holder
}

/** A plain socket has no widget to fall back on, so it gets a copy of the Primitive that feeds it. */
function ownPrimitive(node: LGraphNode, slot: number): Widget {
  const copy = node.graph!.add(node.getInputNode(slot)!.clone()!)
  copy.connect(0, node, slot)
  return copy.widgets![0]
}

/** Models and files may yet be installed or uploaded. Any other bad value is a slip of the hand. */
function refuseBadValue(graph: LGraph, holder: Widget): void {
  for (const running of runningNodes(graph)) {
    const isFed = (input = ''): boolean => {
      const source = running.feeds.get(input)?.source
      return source !== undefined && 'holder' in source && source.holder === holder
    }
    if (![...running.feeds.keys()].some(isFed)) continue
    const bad = faultsOf(running).find(
      ({ kind, input }) => isFed(input) && kind !== 'missing-model' && kind !== 'missing-file',
    )
    if (bad) throw new WorkflowError(bad.message)
  }
}

/** @throws WorkflowError if there is no such input, or it cannot take the value. */
export function assign(graph: LGraph, key: string, given: unknown): InputAddress {
  const address = findInput(graph, key)
  const holder = soleHolder(graph, address) ?? ownHolder(graph, address)
  const previous = holder.value
  copyValue(readValue(holder, given), 'value', holder)
  if (holder.node) announceWidgetValue(holder.node, holder, previous)
  refuseBadValue(graph, holder)
  return address
}
