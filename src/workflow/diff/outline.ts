import type { LGraph, LGraphNode, Rect } from '@/graph'
import { copyValue, exactDigits, isRecord, stringifyJson } from '@/base/exactJson'
import { chosenSize } from '@/graph/node/layout'
import { slotLabel } from '@/graph/slots'
import { nodeName } from '../nodeName'
import type { ExecutionId } from '../prompt'
import { isPlain } from '../valueParts'

/** What feeds an input. */
export interface Feed {
  source: ExecutionId
  output: number
  /** The source and its output, in words. */
  label: string
}

export interface NodeOutline {
  /** Nodes of one id and another kind are different nodes. */
  kind: string
  name: string
  title: string
  mode: number
  box: Rect
  /** As JSON, by widget name. An object is listed by its members, such as `lora_1.strength`. */
  values: Map<string, string>
  feeds: Map<string, Feed>
}

/** What a workflow is made of, as plain data that outlives its graph. */
export type Outline = Map<ExecutionId, NodeOutline>

const textAt = (holder: object, key: string | number): string =>
  exactDigits(holder, key) ?? stringifyJson(Reflect.get(holder, key) ?? null)

function valuesOf(node: LGraphNode): Map<string, string> {
  const values = new Map<string, string>()
  for (const widget of node.widgets ?? []) {
    if (widget.serialize === false || widget.type === 'button') continue
    // The digits of a large integer are kept by its holder.
    const holder: unknown[] = []
    copyValue(widget, 'value', holder, 0)
    const name = values.has(widget.name) ? `${widget.name} ${values.size + 1}` : widget.name
    const [value] = holder
    if (isRecord(value) && Object.values(value).some(isPlain)) {
      for (const key of Object.keys(value)) values.set(`${name}.${key}`, textAt(value, key))
    } else values.set(name, textAt(holder, 0))
  }
  return values
}

function feedsOf(node: LGraphNode, prefix: string): Map<string, Feed> {
  const feeds = new Map<string, Feed>()
  for (const { name, link: id } of node.inputs) {
    const link = node.graph?.getLink(id)
    const from = node.graph?.getNodeById(link?.origin_id)
    const slot = link && from?.outputs[link.origin_slot]
    if (!link || !from || !slot) continue
    const source = prefix + from.id
    feeds.set(name, {
      source,
      output: link.origin_slot,
      label: `${nodeName(from, source)} ${slotLabel(slot)}`,
    })
  }
  return feeds
}

/** A subgraph's nodes are listed once, under the path of its first use. */
export function outlineOf(root: LGraph): Outline {
  const outline: Outline = new Map()
  const prefixes = new Map([[root, '']])
  const byId = (a: LGraphNode, b: LGraphNode): number =>
    Number(a.id) - Number(b.id) || Number(a.id > b.id) - Number(a.id < b.id)
  for (const [graph, prefix] of prefixes) {
    for (const node of graph.allNodes.toSorted(byId)) {
      const id = prefix + node.id
      if (node.isSubgraphNode() && !prefixes.has(node.subgraph))
        prefixes.set(node.subgraph, `${id}:`)
      outline.set(id, {
        kind: node.isSubgraphNode() ? 'subgraph' : node.type,
        name: nodeName(node, id),
        title: node.getTitle(),
        mode: node.mode,
        box: [node.pos[0], node.pos[1], ...chosenSize(node)],
        values: valuesOf(node),
        feeds: feedsOf(node, prefix),
      })
    }
  }
  return outline
}
