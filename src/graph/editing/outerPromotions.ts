/** Keeps what the nodes round a subgraph show, and their own values, while its contents are replaced. */
import { copyValue } from '@/base/exactJson'
import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import type { Promoted } from '../subgraph/PromotedWidgets'
import {
  entryFor,
  linkedPromotions,
  proxyEntries,
  resolveEntry,
  type Promotion,
} from '../subgraph/promotions'
import type { SubgraphNode } from '../subgraph/SubgraphNode'
import { graphsAround, instancesOf } from '../subgraph/traversal'
import type { Widget } from '../widgets/Widget'

/** By widget that has gone, the one that takes its place. */
export type Moves = Map<Widget, { node: LGraphNode; widget: Widget }>

/** The same widget on a copy of its node. */
export function counterpart(
  node: LGraphNode,
  widget: Widget,
  copy: LGraphNode,
): Widget | undefined {
  const namesakes = ({ widgets = [] }: LGraphNode): Widget[] =>
    widgets.filter(({ name }) => name === widget.name)
  return namesakes(copy)[namesakes(node).indexOf(widget)]
}

/** The widgets of a graph that some instance of it shows with no link to an input. */
export function directlyPromoted(graph: LGraph): Set<Widget> {
  const all = instancesOf(graph).flatMap(({ promoted }) => promoted.all)
  return new Set(all.filter(({ input }) => !input).map(({ source }) => source))
}

function remember(instance: SubgraphNode): (moves: Moves) => void {
  const { subgraph, properties } = instance
  const entries = proxyEntries(properties.proxyWidgets)
  const resolveEntries = (): (Promotion | undefined)[] => {
    const linked = linkedPromotions(subgraph)
    return entries.map((entry) => resolveEntry(subgraph, entry, linked))
  }
  const listed = resolveEntries()
  const shown = instance.promoted.all.map((promoted) => {
    const held: Promoted & { value?: unknown } = { ...promoted }
    copyValue(promoted.widget, 'value', held)
    return held
  })

  return (moves) => {
    function moved(was: Promotion): Promotion {
      const move = moves.get(was.source)
      return move ? { ...was, node: move.node, source: move.widget } : was
    }
    const isSame = (was: Promotion, now?: Promotion): boolean =>
      was.input ? now?.input === was.input : now?.source === moved(was).source

    const updated = resolveEntries().map((now, at) => {
      const was = listed[at]
      return !was || isSame(was, now) ? entries[at] : entryFor(moved(was))
    })
    if (updated.some((entry, at) => entry !== entries[at])) properties.proxyWidgets = updated
    instance.followDefinition()
    for (const was of shown) {
      const widget = instance.promoted.all.find((now) => isSame(was, now))?.widget
      if (!widget) continue
      copyValue(was, 'value', widget)
      moves.set(was.widget, { node: instance, widget })
    }
  }
}

/** Call it before the edit, and what it returns afterwards. */
export function rememberPromotions(graph: LGraph): (moves?: Moves) => void {
  const restorers = graphsAround(graph).flatMap(instancesOf).map(remember)
  return (moves = new Map()) => restorers.forEach((restore) => restore(moves))
}
