import type { LGraph, LGraphNode, Widget } from '@/graph'
import { setOwn } from '@/base/exactJson'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { textReplacer } from '@/nodes/textReplacements'
import { MAX_NODES } from '../limits'
import type { Prompt, PromptLink, PromptNode } from '../prompt'
import { fault } from '../say'
import { isActive, Scope } from './Scope'
import { SourceFinder, valueIn, yields, type Source } from './SourceFinder'
import { valueFor, writeValue } from './widgetValues'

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

/**
 * What the server runs for a graph: subgraphs are expanded, and virtual, muted and bypassed nodes
 * are resolved away. Write it with `stringifyJson` to keep the digits of large integers.
 */
export async function compilePrompt(graph: LGraph): Promise<Prompt> {
  for (const { nodes } of graphsInUse(graph)) {
    for (const node of [...nodes]) if (node.isVirtualNode) node.applyToGraph?.()
  }

  const prompt: Prompt = {}
  const finder = new SourceFinder()
  const fillFileName = textReplacer(graph)
  let count = 0
  for (const scope of new Scope(graph).inwards()) {
    count += scope.graph.nodes.length
    if (count > MAX_NODES) throw fault('tooManyNodes', { limit: MAX_NODES })
    for (const node of scope.graph.nodes) {
      if (node.isVirtualNode || !isActive(node)) continue
      const inputs: PromptNode['inputs'] = {}
      for (const [name, { widget, source }] of feedsOf(scope, node, finder)) {
        if ('slot' in source) {
          setOwn(inputs, name, [source.scope.idOf(source.node), source.slot] satisfies PromptLink)
        } else {
          const held = valueFor(node, widget, source)
          writeValue(
            inputs,
            name,
            held instanceof Promise ? await held : held,
            widget,
            fillFileName,
          )
        }
      }
      node.onPromptInputs?.(inputs)
      const compiled = {
        inputs,
        class_type: node.comfyClass ?? node.type,
        _meta: { title: node.getTitle() },
      }
      setOwn(prompt, scope.idOf(node), compiled satisfies PromptNode)
    }
  }
  return prompt
}
