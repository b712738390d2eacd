/** Choosing the inner widgets that a subgraph's nodes show, and their order. */
import { copyValue } from '@/base/exactJson'
import type { LGraphNode } from '../LGraphNode'
import { inputOfWidget, widgetOfInput } from '../node/layout'
import { SUBGRAPH_INPUT_ID } from '../subgraph/BoundaryNode'
import type { Promoted } from '../subgraph/PromotedWidgets'
import {
  directPromotion,
  entryFor,
  linkedPromotions,
  proxyEntries,
  resolveEntry,
  type Promotion,
} from '../subgraph/promotions'
import type { Subgraph } from '../subgraph/Subgraph'
import type { SubgraphNode } from '../subgraph/SubgraphNode'
import { paintsItself, type Widget } from '../widgets/Widget'
import { linksFrom, wire } from './fragment'
import { rememberPromotions } from './outerPromotions'

const isControl = (node: LGraphNode, widget: Widget): boolean =>
  node.widgets?.some(({ linkedWidgets }) => linkedWidgets?.includes(widget)) ?? false

/** What the node shows, less the controls, which come and go with the value that they control. */
export function mainPromotions(instance: SubgraphNode): Promoted[] {
  return instance.promoted.all.filter(({ widget }) => !isControl(instance, widget))
}

/** How an inner widget shows on the node, if it does. */
export function promotionOf(
  instance: SubgraphNode,
  node: LGraphNode,
  widget: Widget,
): Promoted | undefined {
  const link = instance.subgraph.getLink(inputOfWidget(node, widget)?.link)
  const feeder = link?.origin_id === SUBGRAPH_INPUT_ID && instance.subgraph.inputs[link.origin_slot]
  return mainPromotions(instance).find(({ input, source }) => source === widget || input === feeder)
}

/** An element of an extension's own cannot be in two places, and a result is shown as a preview. */
export function canPromote(node: LGraphNode, widget: Widget): boolean {
  const input = inputOfWidget(node, widget)
  if (input) return input.link == null
  const isForeign = Object.hasOwn(widget, 'element') || paintsItself(widget)
  return !isForeign && !isControl(node, widget) && !String(widget.name).startsWith('$$')
}

function otherEntries({ subgraph, properties }: SubgraphNode, unwanted: Promotion[]): unknown[] {
  const linked = linkedPromotions(subgraph)
  const keys = new Set<unknown>(unwanted.map(({ key }) => key))
  return proxyEntries(properties.proxyWidgets).filter(
    (entry) => !keys.has(resolveEntry(subgraph, entry, linked)?.key),
  )
}

/** Shows an inner widget on every node of the subgraph: as an input if a link can feed it. */
export function promoteWidget(subgraph: Subgraph, node: LGraphNode, widget: Widget): void {
  const input = inputOfWidget(node, widget)
  if (input?.link != null) return
  subgraph.transact(() => {
    const restorePromotions = rememberPromotions(subgraph)
    if (input) {
      const slot = subgraph.inputNode.addSlotLike({ ...input, label: input.label ?? widget.label })
      wire(subgraph, {
        id: ++subgraph.state.lastLinkId,
        type: slot.type,
        origin_id: SUBGRAPH_INPUT_ID,
        origin_slot: subgraph.inputs.length - 1,
        target_id: node.id,
        target_slot: node.inputs.indexOf(input),
      })
    }
    restorePromotions()
    if (input) return
    for (const instance of subgraph.instances) {
      if (instance.standInFor(widget)) continue
      // The list decides the order, so what shows already has to be in it, and first.
      const wanted = [...mainPromotions(instance), directPromotion(node, widget)]
      instance.setProperty('proxyWidgets', [
        ...wanted.map(entryFor),
        ...otherEntries(instance, wanted),
      ])
    }
  })
}

/** Takes a widget off every node of the subgraph. The inner widgets keep this node's value. */
export function demoteWidget(instance: SubgraphNode, promoted: Promoted): void {
  const { subgraph } = instance
  const { input, source, widget } = promoted
  const fed = linksFrom([subgraph.inputNode])
    .filter((link) => input?.links?.includes(link.id))
    .flatMap((link) => {
      const target = subgraph.getNodeById(link.target_id)
      return (target && widgetOfInput(target, target.inputs[link.target_slot])) ?? []
    })
  const controls = instance.promoted.all.filter((one) => widget.linkedWidgets?.includes(one.widget))
  subgraph.transact(() => {
    const others = [...subgraph.instances].map((each) => ({
      each,
      entries: otherEntries(each, [promoted, ...controls]),
    }))
    for (const inner of new Set([source, ...fed])) copyValue(widget, 'value', inner)
    for (const control of controls) copyValue(control.widget, 'value', control.source)
    for (const { each, entries } of others) {
      if (each.properties.proxyWidgets) each.setProperty('proxyWidgets', entries)
    }
    if (input) subgraph.removeInput(input)
  })
}

/** Puts the node's widgets in this order. Those that are inputs move on every node of the subgraph. */
export function orderWidgets(instance: SubgraphNode, order: Promoted[]): void {
  const { subgraph } = instance
  const inputs = order.flatMap(({ input }) => input ?? [])
  const next = inputs.values()
  subgraph.transact(() => {
    if (proxyEntries(instance.properties.proxyWidgets).length) {
      instance.setProperty('proxyWidgets', [
        ...order.map(entryFor),
        ...otherEntries(instance, order),
      ])
    }
    subgraph.inputNode.orderSlots(
      subgraph.inputs.map((input) => (inputs.includes(input) ? next.next().value! : input)),
    )
  })
}
