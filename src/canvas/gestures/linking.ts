import type { LGraphNode, LLink, Point, Rect, Reroute } from '@/graph'
import { LinkStyle } from '@/graph/constants'
import { linksThrough } from '@/graph/edits'
import { inflate } from '@/base/geometry'
import { inputOfWidget } from '@/graph/node/layout'
import type { GraphPointerEvent } from '@/graph/view'
import { edit } from '../edit'
import { rerouteAt, slotAt, widgetAt } from '../hitTest'
import type { LinkEnd } from '../host'
import type { LGraphCanvas } from '../LGraphCanvas'
import { bestEndOn, canJoin, endAt, endOfLink, isOpen, join, positionOf } from '../linkEnds'
import { boundsOfCurve, type Curve } from '../linkShapes'
import { strokeCurve } from '../paint/links'
import { fillCircle } from '../paint/shapes'
import { typeColour } from '../palette'
import { pointOf, type Gesture } from './Gesture'

/** How far outside a node a link still snaps to it. */
const SNAP_REACH = 12

function endOfReroute(canvas: LGraphCanvas, point: Reroute): LinkEnd | undefined {
  const [link] = linksThrough(canvas.graph, point)
  const end = link && endOfLink(canvas.graph, link, false)
  return end && { ...end, afterRerouteId: point.id }
}

/** Where the link would land: the slot or widget under the pointer, else the node's best slot. */
function landingAt(
  canvas: LGraphCanvas,
  point: Point,
  held: LinkEnd,
): { end?: LinkEnd; isOverNode: boolean; isByType?: boolean } {
  const { graph, visible_nodes: nodes } = canvas
  const node =
    graph.getNodeOnPos(...point, nodes) ??
    nodes.findLast((near) => near.isPointInside(...point, SNAP_REACH))
  if (!node) {
    const reroute = held.isInput && rerouteAt(canvas, point)
    const end = reroute ? endOfReroute(canvas, reroute) : undefined
    return { end: end && canJoin(held, end) ? end : undefined, isOverNode: false }
  }
  const slot = slotAt(node, point)
  // A link let go on a slot of the wrong type must not land on another.
  if (slot?.kind === 'slot' && slot.isInput !== held.isInput) {
    const end = endAt(node, slot.isInput, slot.index)
    return { end: canJoin(held, end) ? end : undefined, isOverNode: true }
  }
  const widget = widgetAt(node, point)
  const input = widget && inputOfWidget(node, widget)
  const onWidget = input && endAt(node, true, node.inputs.indexOf(input))
  if (onWidget && canJoin(held, onWidget)) return { end: onWidget, isOverNode: true }
  return { end: bestEndOn(node, held), isOverNode: true, isByType: true }
}

/** For a link let go on a node's body. Extensions wrap these two to link several slots at once. */
function joinByType({ node, index, isInput, slot }: LinkEnd, other: LGraphNode): void {
  if (isInput) node.connectByTypeOutput(index, other, slot.type)
  else node.connectByType(index, other, slot.type)
}

/** `held` are the ends that stay in place. `lifted` are the links that they belong to, if any. */
function dragLinks(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  held: LinkEnd[],
  lifted: LLink[],
): Gesture {
  const { graph } = canvas
  let [first] = held
  let tip = pointOf(down)
  let landing = landingAt(canvas, tip, first)

  const curves = (): Curve[] =>
    held.map((end) =>
      end.isInput ? { from: tip, to: positionOf(end) } : { from: positionOf(end), to: tip },
    )
  const style =
    canvas.options.linkStyle === LinkStyle.Hidden ? LinkStyle.Spline : canvas.options.linkStyle
  const areas = (): Rect[] => curves().map((curve) => inflate(boundsOfCurve(curve, style), 4))
  const finish = (): void => {
    canvas.connecting_links = null
    canvas.slotFits = undefined
    canvas.markLinks([])
    canvas.setDirty(true, true)
  }

  /** An extension may have put a node of its own at the start of the link meanwhile. */
  const takeUpChanges = (): void => {
    const [told] = canvas.connecting_links ?? []
    if (!told || told.node === first.node) return
    first = held[0] = endAt(told.node, first.isInput, told.slot)
  }

  canvas.connecting_links = held.map((end) => ({
    node: end.node,
    slot: end.index,
    pos: positionOf(end),
    [end.isInput ? 'input' : 'output']: end.slot,
  }))
  canvas.slotFits = (node, isInput, index) => {
    const end = endAt(node, isInput, index)
    return held.some(({ slot }) => slot === end.slot) || canJoin(first, end)
  }
  canvas.markLinks(lifted, 'lifted')
  canvas.setDirty(true, true)

  return {
    cursor: 'crosshair',
    autoPans: true,
    move(event) {
      takeUpChanges()
      areas().forEach((area) => canvas.invalidate(area))
      landing = landingAt(canvas, pointOf(event), first)
      tip = landing.end ? positionOf(landing.end) : pointOf(event)
      areas().forEach((area) => canvas.invalidate(area))
    },
    end(event) {
      finish()
      const { end, isOverNode, isByType } = landing
      if (!end && isOverNode) return
      if (!end && lifted.length === 0) return canvas.host.addNode(event, first)
      const isPlain = lifted.length === 0 && first.afterRerouteId === undefined && !isOpen(first)
      if (end && isByType && isPlain && !isOpen(end))
        return edit(canvas, () => joinByType(first, end.node))
      const isPutBack = lifted.some(
        (link) => endOfLink(graph, link, !first.isInput)?.slot === end?.slot,
      )
      if (isPutBack) return
      edit(canvas, () =>
        held.forEach((from, index) => {
          // Once the first link has made a new slot of a subgraph, the others go to that one.
          const place =
            end && index > 0 && isOpen(end) && end.node.slots[end.index]
              ? endAt(end.node, end.isInput, end.index)
              : end
          // A link that finds its new place refused stays where it was.
          if ((!place || join(from, place)) && lifted[index]) graph.removeLink(lifted[index].id)
        }),
      )
    },
    cancel: finish,
    paint(context) {
      const colour = typeColour(first.slot.type)
      for (const curve of curves()) strokeCurve(canvas, context, curve, colour, 3)
      fillCircle(context, tip, landing.end ? 7 : 4, colour)
    },
  }
}

/**
 * Drags from a slot. A linked input gives up its link, and so with Shift does an output give up
 * all of its own. Otherwise the link is a new one.
 */
export function linking(canvas: LGraphCanvas, down: GraphPointerEvent, from: LinkEnd): Gesture {
  const { graph } = canvas
  const { node, index, isInput } = from
  const outputLinks = down.shiftKey && !isInput ? node.outputs[index]?.links : null
  const lifted = (isInput ? [node.inputs[index]?.link] : (outputLinks ?? [])).flatMap(
    (id) => graph.getLink(id) ?? [],
  )
  const farEnds = lifted.flatMap((link) => endOfLink(graph, link, !isInput) ?? [])
  return farEnds.length
    ? dragLinks(canvas, down, farEnds, lifted)
    : dragLinks(canvas, down, [from], [])
}

/** Draws a new link that branches off at a reroute point. */
export function branching(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  point: Reroute,
): Gesture | undefined {
  const end = endOfReroute(canvas, point)
  return end && dragLinks(canvas, down, [end], [])
}
