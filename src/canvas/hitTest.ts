import {
  LiteGraph,
  Reroute,
  type LGraphGroup,
  type LGraphNode,
  type Point,
  type Rect,
  type Widget,
} from '@/graph'
import { containsPoint, distance, inflate } from '@/base/geometry'
import {
  hasRow,
  shownWidgets,
  titleHeight,
  WIDGET_GAP,
  WIDGET_MARGIN,
  widgetOfInput,
} from '@/graph/node/layout'
import { Detail } from './detail'
import type { LGraphCanvas } from './LGraphCanvas'
import { distanceToCurve, stretchesIn, type Stretch } from './linkShapes'

/** Which corner: -1 is the left or top, 1 the right or bottom. */
export type Corner = [x: -1 | 1, y: -1 | 1]

export type Hit =
  | { kind: 'slot'; node: LGraphNode; isInput: boolean; index: number }
  | { kind: 'widget'; node: LGraphNode; widget: Widget }
  | { kind: 'node'; node: LGraphNode; part: 'title' | 'toggle' | 'body' }
  | { kind: 'corner'; item: LGraphNode | LGraphGroup; corner: Corner }
  | { kind: 'reroute'; reroute: Reroute }
  | { kind: 'link'; stretch: Stretch }
  | { kind: 'group'; group: LGraphGroup; part: 'title' | 'body' }
  | { kind: 'background' }

/** How far outside its box a node still takes a press, for its slots and corners. */
const NODE_REACH = 5
const CORNER_SIZE = 10
const SLOT_REACH = 13
const LINK_REACH_PIXELS = 6

/** The part of a widget's row that the widget fills, in node coordinates. */
export function widgetBox(node: LGraphNode, widget: Widget): Rect {
  const height = (widget.computedHeight ?? LiteGraph.NODE_WIDGET_HEIGHT + WIDGET_GAP) - WIDGET_GAP
  return [WIDGET_MARGIN, widget.y ?? 0, node.size[0] - 2 * WIDGET_MARGIN, height]
}

export function widgetAt(node: LGraphNode, [x, y]: Readonly<Point>): Widget | undefined {
  if (node.flags.collapsed) return undefined
  return shownWidgets(node).find((widget) =>
    containsPoint(inflate(widgetBox(node, widget), 1), x - node.pos[0], y - node.pos[1]),
  )
}

export function isInputShown(node: LGraphNode, index: number): boolean {
  const widget = widgetOfInput(node, node.inputs[index])
  return !widget || (hasRow(node, widget) && widget.type !== 'button')
}

export function slotAt(node: LGraphNode, [x, y]: Readonly<Point>): Hit | undefined {
  if (node.flags.collapsed) return undefined
  const isNear = ([slotX, slotY]: Point, reach: number): boolean =>
    Math.abs(y - slotY) <= LiteGraph.NODE_SLOT_HEIGHT / 2 && Math.abs(x - slotX) <= reach
  const output = node.outputs.findIndex((_, index) => isNear(node.getOutputPos(index), SLOT_REACH))
  if (output >= 0) return { kind: 'slot', node, isInput: false, index: output }
  const input = node.inputs.findIndex(
    (slot, index) =>
      isInputShown(node, index) &&
      isNear(node.getInputPos(index), widgetOfInput(node, slot) ? SLOT_REACH / 2 : SLOT_REACH),
  )
  return input >= 0 ? { kind: 'slot', node, isInput: true, index: input } : undefined
}

export function cornerAt(
  [left, top, width, height]: Rect,
  [x, y]: Readonly<Point>,
  size: number,
): Corner | undefined {
  const side = (value: number, start: number, length: number): -1 | 0 | 1 => {
    if (value > start + length - size) return 1
    return value < start + size ? -1 : 0
  }
  const [horizontal, vertical] = [side(x, left, width), side(y, top, height)]
  return horizontal && vertical ? [horizontal, vertical] : undefined
}

function hitNode(node: LGraphNode, point: Readonly<Point>, detail: number): Hit | undefined {
  const hasTitle = titleHeight(node) > 0
  if (detail > Detail.Boxes) {
    const canResize = node.resizable !== false && !node.pinned && !node.flags.collapsed && hasTitle
    const corner = canResize && cornerAt(node.getBounding(), point, CORNER_SIZE)
    const slot = slotAt(node, point)
    if (corner && !(slot && node.isPointInside(...point, -3)))
      return { kind: 'corner', item: node, corner }
    if (slot) return slot
  }
  if (!node.isPointInside(...point)) return undefined
  const widget = detail === Detail.Full && widgetAt(node, point)
  if (widget) return { kind: 'widget', node, widget }
  if (!hasTitle || point[1] >= node.pos[1]) return { kind: 'node', node, part: 'body' }
  const isOnToggle =
    detail === Detail.Full && point[0] < node.pos[0] + LiteGraph.NODE_TITLE_HEIGHT - 4
  return { kind: 'node', node, part: isOnToggle ? 'toggle' : 'title' }
}

function stretchAt(
  canvas: LGraphCanvas,
  point: Readonly<Point>,
  reachPixels = LINK_REACH_PIXELS,
): Stretch | undefined {
  const [reach, style] = [reachPixels / canvas.ds.scale, canvas.options.linkStyle]
  const [nearest] = stretchesIn(canvas.graph, inflate([...point, 0, 0], reach), style)
    .map((stretch) => ({ stretch, away: distanceToCurve(point, stretch, style) }))
    .sort((a, b) => a.away - b.away)
  return nearest?.away <= reach ? nearest.stretch : undefined
}

export function rerouteAt(canvas: LGraphCanvas, point: Readonly<Point>): Reroute | undefined {
  return [...canvas.graph.reroutes.values()].findLast(
    ({ pos }) => distance(pos, point) <= Reroute.RADIUS,
  )
}

function hitGroups(groups: readonly LGraphGroup[], point: Readonly<Point>): Hit | undefined {
  const area = (group: LGraphGroup): number => group.size[0] * group.size[1]
  const around = groups
    .filter((group) => containsPoint(group.boundingRect, ...point))
    .sort((a, b) => area(a) - area(b))
  for (const group of around) {
    const corner = !group.pinned && cornerAt(group.boundingRect, point, CORNER_SIZE * 1.6)
    if (corner) return { kind: 'corner', item: group, corner }
    if (point[1] < group.pos[1] + group.titleHeight) return { kind: 'group', group, part: 'title' }
  }
  return around[0] && { kind: 'group', group: around[0], part: 'body' }
}

/** What a press at a point in graph coordinates would land on. */
export function hitTest(canvas: LGraphCanvas, point: Readonly<Point>): Hit {
  const { graph, visible_nodes: nodes, detail } = canvas
  const node =
    graph.getNodeOnPos(...point, nodes) ??
    nodes.findLast((near) => near.isPointInside(...point, NODE_REACH))
  const onNode = node && hitNode(node, point, detail)
  if (onNode) return onNode
  const reroute = rerouteAt(canvas, point)
  if (reroute) return { kind: 'reroute', reroute }
  const onGroup = hitGroups(graph._groups, point)
  if (onGroup && (onGroup.kind !== 'group' || onGroup.part === 'title')) return onGroup
  const stretch = detail > Detail.Boxes && stretchAt(canvas, point)
  return stretch ? { kind: 'link', stretch } : (onGroup ?? { kind: 'background' })
}

export function nodeOfHit(hit: Hit): LGraphNode | undefined {
  if (hit.kind === 'corner') return 'inputs' in hit.item ? hit.item : undefined
  return 'node' in hit ? hit.node : undefined
}
