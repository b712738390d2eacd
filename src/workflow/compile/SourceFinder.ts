import { NodeMode, type LGraphNode, type LLink, type SlotType, type Widget } from '@/graph'
import { widgetOfInput } from '@/graph/node/layout'
import { PrimitiveNode } from '@/nodes/virtual/PrimitiveNode'
import { RerouteNode } from '@/nodes/virtual/RerouteNode'
import { bypassedInput } from './bypass'
import { isActive, type Scope } from './Scope'

interface Output {
  scope: Scope
  node: LGraphNode
  slot: number
}

export interface ValueSource {
  node: LGraphNode
  widget: Widget
  /** Where the value is: `widget`, or the widget of a subgraph node that stands in for it. */
  holder: Widget
  /** A Primitive node behind a reroute. It counts only where no widget on the way has a value. */
  yields?: boolean
}

/** What feeds an input in the end: an output of a node that runs, or a widget's value. */
export type Source = Output | ValueSource

/** One step upstream. `fallback` applies if the rest of the way leads nowhere. */
interface Step {
  next?: Output
  fallback?: ValueSource
}

export const yields = (source: Source): boolean => 'yields' in source

function originOf(scope: Scope, link: LLink | null | undefined): Output | undefined {
  const node = scope.graph.getNodeById(link?.origin_id)
  return link && node ? { scope, node, slot: link.origin_slot } : undefined
}

const feederOf = (scope: Scope, node: LGraphNode, index: number): Output | undefined =>
  originOf(scope, scope.graph.getLink(node.inputs[index]?.link))

/** The value of a widget in one use of its graph. */
export function valueIn(scope: Scope, node: LGraphNode, widget: Widget): ValueSource {
  let holder = widget
  for (let { host } = scope; host; host = host.scope.host) {
    const promoted = host.node.standInFor(holder)
    if (!promoted) break
    holder = promoted
  }
  return { node, widget, holder }
}

function leaveSubgraph({ scope, slot }: Output): Step {
  const { node, scope: outer } = scope.host!
  // An instance has the definition's inputs first, in the same order.
  const widget = node.inputs[slot] && widgetOfInput(node, node.inputs[slot])
  return { next: feederOf(outer, node, slot), fallback: widget && valueIn(outer, node, widget) }
}

function throughVirtualNode({ scope, node, slot }: Output): Step {
  if (node instanceof PrimitiveNode) {
    return { fallback: node.valueWidget && valueIn(scope, node, node.valueWidget) }
  }
  const feeder = node instanceof RerouteNode && node.getInputNode(0)
  if (feeder instanceof PrimitiveNode && feeder.valueWidget && isActive(feeder)) {
    return { fallback: { ...valueIn(scope, feeder, feeder.valueWidget), yields: true } }
  }
  const named = node.resolveVirtualOutput?.(slot)
  if (!named) return { next: originOf(scope, node.getInputLink(slot)) }
  const holdsNode = ({ graph }: Scope): boolean => graph === named.node.graph
  const around = scope.outwards()
  const home = around.find(holdsNode) ?? [...around.at(-1)!.inwards()].find(holdsNode)
  return { next: home && { scope: home, node: named.node, slot: named.slot } }
}

/** Returns `undefined` at a node that runs, where the way ends. */
function stepFrom(output: Output, wanted: SlotType): Step | undefined {
  const { scope, node, slot } = output
  if (node === scope.host?.node.subgraph.inputNode) return leaveSubgraph(output)
  if (node.mode === NodeMode.Muted) return {}
  if (node.mode === NodeMode.Bypassed) {
    return { next: feederOf(scope, node, bypassedInput(node, slot, wanted)) }
  }
  if (node.isSubgraphNode()) {
    return { next: feederOf(scope.enter(node), node.subgraph.outputNode, slot) }
  }
  return node.isVirtualNode ? throughVirtualNode(output) : undefined
}

/** Follows links through subgraphs and through virtual and bypassed nodes, each stretch once. */
export class SourceFinder {
  private readonly known = new Map<string, Source | undefined>()

  find(scope: Scope, node: LGraphNode, index: number): Source | undefined {
    const wanted = node.inputs[index].type
    const passed: [key: string, fallback?: Source][] = []
    let source: Source | undefined
    for (let at = feederOf(scope, node, index); at;) {
      const step = stepFrom(at, wanted)
      if (!step) {
        source = at
        break
      }
      const key = `${at.scope.idOf(at.node)} ${at.slot} ${String(wanted)}`
      if (this.known.has(key)) {
        source = this.known.get(key)
        break
      }
      // Coming back here means a cycle, which leads nowhere.
      this.known.set(key, undefined)
      passed.push([key, step.fallback])
      at = step.next
    }
    for (const [key, fallback] of passed.reverse()) {
      if (fallback && (!source || yields(source))) source = fallback
      this.known.set(key, source)
    }
    return source
  }
}
