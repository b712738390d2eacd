import type { LGraph, LGraphNode, Widget } from '@/graph'
import { setOwn } from '@/base/exactJson'
import { drawFor } from '@/base/random'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { textReplacer } from '@/nodes/textReplacements'
import { MAX_NODES } from '../limits'
import type { ExecutionId, Prompt, PromptLink, PromptNode } from '../prompt'
import { fault } from '../say'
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
}

function partsOf(graph: LGraph): Part[] {
  for (const { nodes } of graphsInUse(graph)) {
    for (const node of [...nodes]) if (node.isVirtualNode) node.applyToGraph?.()
  }
  const parts: Part[] = []
  const finder = new SourceFinder()
  let count = 0
  for (const scope of new Scope(graph).inwards()) {
    count += scope.graph.nodes.length
    if (count > MAX_NODES) throw fault('tooManyNodes', { limit: MAX_NODES })
    for (const node of scope.graph.nodes) {
      if (node.isVirtualNode || !isActive(node)) continue
      parts.push({ id: scope.idOf(node), node, feeds: feedsOf(scope, node, finder) })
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
 */
export async function compilePrompt(graph: LGraph, onWait?: () => void): Promise<Prompt> {
  const parts = partsOf(graph)
  const fillFileName = textReplacer(graph)
  let hasWaited = false
  function readTheRest(): void {
    hasWaited = true
    for (const part of parts)
      if (!part.inputs && !mayWait(part)) fillInputs(part, fillFileName).next()
    onWait?.()
  }

  const prompt: Prompt = {}
  for (const part of parts) {
    const { id, node } = part
    const filling = part.inputs ? undefined : fillInputs(part, fillFileName)
    for (let step = filling?.next(); step && !step.done; step = filling?.next(await step.value))
      if (!hasWaited) readTheRest()
    const compiled = {
      inputs: part.inputs!,
      class_type: node.comfyClass ?? node.type,
      _meta: { title: node.getTitle() },
    }
    setOwn(prompt, id, compiled satisfies PromptNode)
  }
  return prompt
}
