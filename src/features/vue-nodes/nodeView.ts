/** All that a node's component shows, read from the live model. Positions come from the layout. */
import { clipPath } from '@/canvas/clipPath'
import { NODE_PAINT_MARGIN } from '@/canvas/detail'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { actionsOf, titleRoom, type NodeAction } from '@/canvas/nodeActions'
import { progressOf, titleTextColour } from '@/canvas/paint/node'
import { nodeOpacity } from '@/canvas/palette'
import { slotViews, type SlotView } from '@/canvas/slotViews'
import { kindOf, siteOf } from '@/canvas/widgets'
import { isFedByLink } from '@/canvas/widgets/field'
import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Rect, Widget } from '@/graph'
import { shownTitle } from '@/graph/translations'
import { inflate } from '@/base/geometry'
import { shownWidgets, titleHeight } from '@/graph/node/layout'
import { paintsItself } from '@/graph/widgets/Widget'
import { eachUnchanged, unchanged } from '@/ui/unchanged'
import { fieldView, type FieldView } from '@/ui/widgets/fieldView'

interface Placed {
  /** The style that puts it in its box. */
  place: string
}

export interface HeaderView {
  title: string
  colour: string
  room: number
  isCollapsed: boolean
  isPinned: boolean
}

export type WidgetView = Placed & (FieldView | { widget: Widget; element: HTMLElement })
export type PictureView = Placed & { url: string; caption?: string }
export type ActionView = Placed & NodeAction & { showsLabel: boolean }

export interface NodeView extends Placed {
  node: LGraphNode
  /** The distance from the top of the node to its body, where node coordinates start. */
  bodyTop: number
  isSelected: boolean
  progress: number
  header: HeaderView
  slots: SlotView[]
  widgets: WidgetView[]
  pictures: PictureView[]
  actions: ActionView[]
}

const placeOf = ([x, y, width, height]: Readonly<Rect>): string =>
  `left:${x}px;top:${y}px;width:${width}px;height:${height}px`

/** Nothing for a widget that the canvas paints. */
function widgetView(site: WidgetSite): WidgetView | [] {
  const { node, widget, box } = site
  const kind = kindOf(widget)
  const [place, isLinked] = [placeOf(box), isFedByLink(node, widget)]
  if (kind.element && !isLinked) return { place, widget, element: kind.element(site) }
  const hasControl = !paintsItself(widget) && (kind.field || isLinked)
  return hasControl ? { place, ...fieldView(site, kind.field) } : []
}

function pictureViews(site: WidgetSite): PictureView[] {
  const stills = paintsItself(site.widget) ? undefined : kindOf(site.widget).stills?.(site)
  if (!stills) return []
  const [, top, , height] = stills.pictures.at(-1)!.box
  return [
    ...stills.pictures.map(({ url, box }) => ({ url, place: placeOf(box) })),
    {
      url: '',
      caption: stills.caption,
      place: placeOf([site.box[0], top + height, site.box[2], 16]),
    },
  ]
}

/** `covers` are the boxes of the nodes above. Whatever is as in `before` is the same object. */
export function nodeView(
  canvas: LGraphCanvas,
  node: LGraphNode,
  covers: readonly Rect[],
  before?: NodeView,
): NodeView {
  const box = node.boundingRect
  const [x, y, width, height] = box
  const clip = clipPath(inflate(box, 2 * NODE_PAINT_MARGIN), covers, [x, y])
  const sites = (node.flags.collapsed ? [] : shownWidgets(node))
    .map((widget) => siteOf(canvas, node, widget))
    .filter((site) => site.box[3] > 0)
  return unchanged(before, {
    node,
    place: `translate:${x}px ${y}px;width:${width}px;height:${height}px;opacity:${nodeOpacity(node)};clip-path:${clip}`,
    bodyTop: titleHeight(node),
    isSelected: canvas.selection.has(node),
    progress: progressOf(canvas, node),
    header: unchanged(before?.header, {
      title: shownTitle(node),
      colour: titleTextColour(canvas, node),
      room: titleRoom(node),
      isCollapsed: Boolean(node.flags.collapsed),
      isPinned: node.pinned,
    }),
    slots: eachUnchanged(before?.slots, slotViews(canvas, node)),
    widgets: eachUnchanged(before?.widgets, sites.flatMap(widgetView)),
    pictures: eachUnchanged(before?.pictures, sites.flatMap(pictureViews)),
    actions: eachUnchanged(
      before?.actions,
      actionsOf(node).map(({ box, ...action }) => ({ ...action, place: placeOf(box) })),
    ),
  })
}
