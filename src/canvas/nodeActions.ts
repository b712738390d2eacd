/** The buttons of a node's footer. A node with no footer row has them as icons in its title. */
import { LiteGraph, type LGraphNode, type Point, type Rect } from '@/graph'
import { containsPoint } from '@/base/geometry'
import { ACTION_ICON_SIZE, FOOTER_HEIGHT, hasFooter, titleHeight } from '@/graph/node/layout'
import { Detail } from './detail'
import type { LGraphCanvas } from './LGraphCanvas'

export interface NodeAction {
  label: string
  /** An SVG path to stroke, round the origin and about ten units across. */
  icon: string
  isAlarming?: boolean
  /** For a button that folds something: whether that is open. */
  isExpanded?: boolean
  /** Called with the node, so that one function serves for all. */
  run(node: LGraphNode): void
}

export interface PlacedAction extends NodeAction {
  /** In node coordinates. */
  box: Rect
  showsLabel: boolean
}

/** Keeps the buttons clear of the corners, which resize. */
const FOOTER_INSET = 10
const PIN_WIDTH = 20

/** Each offers a button for the nodes that it concerns. Features add theirs. */
export const nodeActions = new Set<(node: LGraphNode) => NodeAction | false | undefined>()

export function actionsOf(node: LGraphNode): PlacedAction[] {
  const actions = [...nodeActions].flatMap((offer) => offer(node) || [])
  if (actions.length === 0 || titleHeight(node) === 0) return []
  const showsLabel = hasFooter(node)
  const width = (node.size[0] - 2 * FOOTER_INSET) / actions.length
  const right = node.getBounding()[2] - 5 - (node.pinned ? PIN_WIDTH : 0)
  const boxAt = (index: number): Rect =>
    showsLabel
      ? [FOOTER_INSET + index * width, node.size[1] - FOOTER_HEIGHT, width, FOOTER_HEIGHT]
      : [
          right - (actions.length - index) * ACTION_ICON_SIZE,
          -(LiteGraph.NODE_TITLE_HEIGHT + ACTION_ICON_SIZE) / 2,
          ACTION_ICON_SIZE,
          ACTION_ICON_SIZE,
        ]
  return actions.map((action, index) => ({ ...action, showsLabel, box: boxAt(index) }))
}

/** The width that is left for the title's text. */
export function titleRoom(node: LGraphNode): number {
  const icon = hasFooter(node) ? undefined : actionsOf(node)[0]
  const end = icon?.box[0] ?? node.getBounding()[2] - 4 - (node.pinned ? PIN_WIDTH : 0)
  return end - LiteGraph.NODE_TITLE_HEIGHT + 2
}

export function actionAt(
  canvas: LGraphCanvas,
  node: LGraphNode,
  [x, y]: Readonly<Point>,
): PlacedAction | undefined {
  if (canvas.detail < Detail.Full) return undefined
  return actionsOf(node).find(({ box }) => containsPoint(box, x - node.pos[0], y - node.pos[1]))
}
