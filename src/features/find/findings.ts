import type { LGraph, LGraphGroup, LGraphNode, Widget } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { inputOfWidget, shownWidgets } from '@/graph/node/layout'
import { widgetLabel } from '@/graph/widgets/Widget'
import type { ExecutionId } from '@/workflow'

interface Field {
  /** A widget's label. Titles and types have none. */
  label?: string
  text: string
  lowerCase: string
}

/** A node or group, with all that it can be found by. Its title is the first field. */
export interface Findable {
  item: LGraphNode | LGraphGroup
  /** For a node. */
  id?: ExecutionId
  /** The titles of the subgraph nodes that lead to it. */
  path: string[]
  fields: Field[]
}

export interface Finding extends Findable {
  /** The field, other than the title, that best shows why it was found. */
  reason?: Field
}

const EXCERPT = { before: 24, length: 140 }

const field = (text: string, label?: string): Field => ({
  label,
  text,
  lowerCase: text.toLowerCase(),
})

/** Packs keep model names inside objects, such as one for each row of a LoRA stack. */
function textsIn(value: unknown, depth = 2): string[] {
  if (typeof value === 'string' || typeof value === 'number') return [String(value)]
  if (depth === 0 || !(isRecord(value) || Array.isArray(value))) return []
  return Object.values(value).flatMap((part) => textsIn(part, depth - 1))
}

function fieldsOf(node: LGraphNode): Field[] {
  // What a link feeds shows a value that is not used.
  const isInUse = (widget: Widget): boolean => inputOfWidget(node, widget)?.link == null
  const values = shownWidgets(node)
    .filter((widget) => widget.type !== 'button' && isInUse(widget))
    .map((widget) => field(textsIn(widget.value).join(' '), widgetLabel(widget)))
  const types = node.isSubgraphNode() ? [node.defaultTitle] : [node.defaultTitle, node.type]
  return [
    ...[node.getTitle(), ...types, `#${node.id}`].map((text) => field(String(text))),
    ...values,
  ]
}

/** Everything in the workflow. A subgraph is listed once, however often it is used. */
export function findablesIn(root: LGraph): Findable[] {
  const routes = new Map([[root, { prefix: '', path: [] as string[] }]])
  const all: Findable[] = []
  for (const [graph, { prefix, path }] of routes) {
    for (const item of graph.computeExecutionOrder()) {
      const id = `${prefix}${item.id}`
      all.push({ item, id, path, fields: fieldsOf(item) })
      if (item.isSubgraphNode() && !routes.has(item.subgraph))
        routes.set(item.subgraph, { prefix: `${id}:`, path: [...path, item.getTitle()] })
    }
    for (const item of graph.groups) all.push({ item, path, fields: [field(item.title)] })
  }
  return all
}

/** What holds every term. Titles come first, and then the terms in one piece before scattered. */
export function find(all: readonly Findable[], terms: string[]): Finding[] {
  const phrase = terms.join(' ')
  const merit = ({ lowerCase }: Field): number =>
    terms.filter((term) => lowerCase.includes(term)).length + Number(lowerCase.includes(phrase))
  return all
    .filter(({ fields }) =>
      terms.every((term) => fields.some(({ lowerCase }) => lowerCase.includes(term))),
    )
    .map((findable) => {
      const { fields } = findable
      const merits = fields.map(merit)
      const best = merits.indexOf(Math.max(...merits))
      const reason = best
        ? fields[best]
        : fields.find(({ label }, index) => label && merits[index] > 1)
      return { finding: { ...findable, reason }, score: merits[best] + (best ? 0 : 0.5) }
    })
    .sort((a, b) => b.score - a.score)
    .map(({ finding }) => finding)
}

/** One line of the field, from a little before the match. */
export function excerptOf({ text, lowerCase }: Field, terms: string[]): string {
  const places = [terms.join(' '), ...terms].map((term) => lowerCase.indexOf(term))
  const start = Math.max(0, (places.find((place) => place >= 0) ?? 0) - EXCERPT.before)
  return (start ? '…' : '') + text.slice(start, start + EXCERPT.length).replace(/\s+/g, ' ')
}
