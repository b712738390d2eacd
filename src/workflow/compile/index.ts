import type { LGraph, LGraphNode, Widget } from '@/graph'
import { setOwn, stringifyJson } from '@/base/exactJson'
import { drawFor } from '@/base/random'
import { mayBeDamaged, mendGraph } from '@/graph/node/damage'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { nodeDefOf } from '@/nodes/ComfyNode'
import { textReplacer } from '@/nodes/textReplacements'
import { MAX_NODES } from '../limits'
import type { ExecutionId, Prompt, PromptLink, PromptNode } from '../prompt'
import { fault } from '../say'
import { nodesFedBy, omitDependents, type NodeFailure } from './omissions'
import { isActive, Scope } from './Scope'
import { SourceFinder, valueIn, yields, type Source } from './SourceFinder'
import { valueFor, writeValue, type Held } from './widgetValues'

export type Feeds = Map<string, { widget?: Widget; source: Source }>

/** What each input of the node gets: its widget's value, unless a link brings something. */
export function feedsOf(scope: Scope, node: LGraphNode, finder: SourceFinder): Feeds {
  const feeds: Feeds = new Map()
  for (const widget of node.widgets ?? []) {
    if (!widget.name || widget.options?.serialize === false) continue
    feeds.set(widget.name, { widget, source: valueIn(scope, node, widget) })
  }
  node.inputs.forEach((input, index) => {
    const source = input.link == null ? undefined : finder.find(scope, node, index)
    if (!source) return
    // Old files may have a converted widget's slot under another name than the widget's.
    const name = input.widget && feeds.has(input.widget.name) ? input.widget.name : input.name
    const widget = feeds.get(name)?.widget
    if (!widget || !yields(source)) feeds.set(name, { widget, source })
  })
  return feeds
}

interface Part {
  id: ExecutionId
  node: LGraphNode
  feeds: Feeds
  inputs?: PromptNode['inputs']
  failure?: NodeFailure
}

/** Lets the virtual nodes write their values. One that throws spoils the nodes that it feeds. */
function applyVirtualNodes(root: LGraph): Map<LGraphNode, NodeFailure> {
  const spoiled = new Map<LGraphNode, NodeFailure>()
  for (const graph of graphsInUse(root)) {
    for (const node of graph.nodes.filter(({ isVirtualNode }) => isVirtualNode)) {
      try {
        node.applyToGraph?.()
      } catch (error) {
        const fed = nodesFedBy(node)
        // Across the edge of a subgraph, its reach is not known.
        if (graph !== root || fed.some((target) => target.isSubgraphNode())) throw error
        const failure = { node, error }
        for (const target of fed) spoiled.set(target, failure)
      }
    }
  }
  return spoiled
}

function partsOf(graph: LGraph, spoiled: Map<LGraphNode, NodeFailure>): Part[] {
  const parts: Part[] = []
  let finder = new SourceFinder()
  let count = 0
  for (const scope of new Scope(graph).inwards()) {
    count += scope.graph.nodes.length
    if (count > MAX_NODES) throw fault('tooManyNodes', { limit: MAX_NODES })
    for (const node of scope.graph.nodes) {
      if (node.isVirtualNode || !isActive(node)) continue
      const part: Part = { id: scope.idOf(node), node, feeds: new Map() }
      parts.push(part)
      try {
        part.failure = spoiled.get(node)
        if (!part.failure) part.feeds = feedsOf(scope, node, finder)
      } catch (error) {
        part.failure = { node, error }
        // It may have stopped half way, and would take that for a link that leads nowhere.
        finder = new SourceFinder()
      }
    }
  }
  return parts
}

const mayWait = ({ feeds }: Part): boolean =>
  [...feeds.values()].some(
    ({ widget, source }) =>
      'holder' in source && Boolean(widget?.serializeValue ?? source.widget.serializeValue),
  )

/** Yields each value that is a promise, and goes on with what that gave. */
function* fillInputs(
  part: Part,
  fillFileName: (text: string) => string,
): Generator<Promise<Held>, void, Held> {
  const { id, node, feeds } = part
  const inputs: PromptNode['inputs'] = (part.inputs = {})
  for (const [name, { widget, source }] of feeds) {
    if ('slot' in source) {
      setOwn(inputs, name, [source.scope.idOf(source.node), source.slot] satisfies PromptLink)
    } else {
      drawFor(id, name)
      const held = valueFor(node, widget, source)
      writeValue(inputs, name, held instanceof Promise ? yield held : held, widget, fillFileName)
    }
  }
  node.onPromptInputs?.(inputs)
}

/**
 * What the server runs for a graph: subgraphs are expanded, and virtual, muted and bypassed nodes
 * are resolved away. Write it with `stringifyJson` to keep the digits of large integers.
 *
 * All is read at the moment of the call, except the values of nodes that have a `serializeValue`.
 * Those wait their turn, since packs count on one having ended before the next begins.
 * @param onWait Called in that same moment, if there will be any waiting.
 * @param onLeftOut With this, a node whose inputs cannot be made is left out with all that depends
 * on it, as long as an output remains. Without it, that node's error is thrown.
 */
export async function compilePrompt(
  graph: LGraph,
  onWait?: () => void,
  onLeftOut?: (failures: NodeFailure[]) => void,
): Promise<Prompt> {
  mendGraph(graph)
  const spoiled = applyVirtualNodes(graph)
  const parts = partsOf(graph, spoiled)
  const fillFileName = textReplacer(graph)
  let hasWaited = false
  function readTheRest(): void {
    hasWaited = true
    for (const part of parts) {
      try {
        if (!part.inputs && !mayWait(part)) fillInputs(part, fillFileName).next()
      } catch (error) {
        part.failure ??= { node: part.node, error }
      }
    }
    onWait?.()
  }

  const prompt: Prompt = {}
  for (const part of parts) {
    const { id, node } = part
    try {
      const filling = part.inputs ? undefined : fillInputs(part, fillFileName)
      for (let step = filling?.next(); step && !step.done; step = filling?.next(await step.value))
        if (!hasWaited) readTheRest()
      const compiled = {
        inputs: part.inputs!,
        class_type: node.comfyClass ?? node.type,
        _meta: { title: node.getTitle() },
      }
      // A value that is no JSON would otherwise spoil the whole request.
      if (mayBeDamaged) stringifyJson(compiled)
      setOwn(prompt, id, compiled satisfies PromptNode)
    } catch (error) {
      part.failure ??= { node, error }
    }
  }

  const failed = parts.filter(({ failure }) => failure)
  const failures = [...new Set([...spoiled.values(), ...failed.map(({ failure }) => failure!)])]
  if (!failures.length) return prompt
  omitDependents(
    prompt,
    failed.map(({ id }) => id),
  )
  const hasOutput = parts.some(({ id, node }) => id in prompt && nodeDefOf(node)?.output_node)
  if (!onLeftOut || !hasOutput) throw failures[0].error
  onLeftOut(failures)
  return prompt
}
