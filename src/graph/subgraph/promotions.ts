/**
 * Which inner widgets a subgraph node shows. A widget is promoted by a link from one of the
 * subgraph's inputs, or without one by an entry in the node's `proxyWidgets` property.
 */
import type { LGraphNode } from '../LGraphNode'
import { inputOfWidget, widgetOfInput } from '../node/layout'
import type { OutputSlot } from '../slots'
import { guessWidget } from '../widgets/guessedWidgets'
import type { Widget } from '../widgets/Widget'
import { SUBGRAPH_INPUT_ID } from './BoundaryNode'
import type { Subgraph } from './Subgraph'

/** In a `proxyWidgets` entry, the node id that stands for the subgraph's own inputs. */
export const OWN_INPUTS = '-1'

export interface Promotion {
  /** Stays the same for as long as the promotion lasts. */
  key: string
  node: LGraphNode
  source: Widget
  /** The subgraph input that feeds it, if it is promoted by a link. */
  input?: OutputSlot
}

/** The entries, each `[nodeId, widgetName, innermostNodeId?]`. Old files have them as JSON text. */
export function proxyEntries(property: unknown): unknown[] {
  try {
    const entries: unknown = typeof property === 'string' ? JSON.parse(property) : property
    return Array.isArray(entries) ? entries : []
  } catch {
    return []
  }
}

/** Stable stand-ins for widgets that a placeholder has an input for, and no named value. */
const guessed = new WeakMap<object, Widget>()

function widgetFedBy(node: LGraphNode, index: number): Widget | undefined {
  const input = node.inputs[index]
  if (!input?.widget) return undefined
  const widget = widgetOfInput(node, input)
  if (widget || !node.has_errors) return widget
  if (!guessed.has(input)) guessed.set(input, guessWidget(node, input.name, undefined, input.type))
  return guessed.get(input)
}

export const slotKey = ({ id, name }: { id?: unknown; name: string }): string =>
  typeof id === 'string' ? id : name

/** One for each input that feeds a widget, in the order of the inputs. */
export function linkedPromotions(subgraph: Subgraph): Promotion[] {
  return subgraph.inputs.flatMap((input) => {
    for (const id of input.links ?? []) {
      const link = subgraph.getLink(id)
      const node = subgraph.getNodeById(link?.target_id)
      const source = link && node && widgetFedBy(node, link.target_slot)
      if (source) return { key: `input ${slotKey(input)}`, node, source, input }
    }
    return []
  })
}

export function directPromotion(node: LGraphNode, source: Widget): Promotion {
  const namesakes = node.widgets?.filter(({ name }) => name === source.name) ?? []
  return { key: `widget ${node.id} ${source.name} ${namesakes.indexOf(source)}`, node, source }
}

/** The `proxyWidgets` entry that names a promotion. */
export const entryFor = ({ input, node, source }: Promotion): string[] =>
  input ? [OWN_INPUTS, input.name] : [String(node.id), source.name]

function widgetNamed(node: LGraphNode, name: string, innermostId?: string): Widget | undefined {
  const widgets = node.widgets ?? []
  const named = widgets.find((widget) => widget.name === name)
  if (!node.isSubgraphNode()) return named
  // Some editors put the ids on the way to the widget before its name, as in "3: 2: text".
  const path = name.split(': ')
  const [plainName, id = innermostId] = [path.at(-1), path.at(-2)]
  const comesFrom = (widget: Widget): boolean =>
    node
      .originsOf(widget)
      .some((origin) => origin.source.name === plainName && (!id || String(origin.node.id) === id))
  return id ? (widgets.find(comesFrom) ?? named) : (named ?? widgets.find(comesFrom))
}

/** What an entry names. A preview names no widget, nor does an entry whose node has gone. */
export function resolveEntry(
  subgraph: Subgraph,
  entry: unknown,
  linked: Promotion[],
): Promotion | undefined {
  if (!Array.isArray(entry)) return undefined
  const [id, name, innermostId] = entry.map((part) =>
    typeof part === 'object' ? '' : String(part),
  )
  if (id === OWN_INPUTS) return linked.find(({ input }) => input?.name === name)
  const node = subgraph.getNodeById(id)
  if (!node || !name) return undefined

  const source = widgetNamed(node, name, innermostId)
  const input = source
    ? inputOfWidget(node, source)
    : node.inputs.find(({ widget }) => widget?.name === name)
  const link = subgraph.getLink(input?.link)
  if (!link) return source && directPromotion(node, source)
  const feeder =
    link.origin_id === SUBGRAPH_INPUT_ID ? subgraph.inputs[link.origin_slot] : undefined
  return feeder && linked.find((promotion) => promotion.input === feeder)
}
