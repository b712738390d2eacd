import type { Press } from '@/canvas/gestures/Gesture'
import { font } from '@/canvas/paint/text'
import type { Stills, WidgetKind, WidgetSite } from '@/canvas/widgets/kinds'
import { LiteGraph, type Rect } from '@/graph'
import { containsPoint } from '@/base/geometry'
import type { GraphPointerEvent } from '@/graph/view'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { openPicture, pickPicture, SIZE_SETTING, stepPicture } from './pictureActions'
import {
  CAPTION_HEIGHT,
  pictureAt,
  placedPictures,
  sizeOf,
  type PlacedPicture,
} from './pictureLayout'
import { picturesOf, type NodeWithPictures } from './pictures'
import { isPaintedWhole, thumbnailOf } from './thumbnails'

const isPicked = (node: NodeWithPictures): boolean =>
  node.imageIndex != null && picturesOf(node).length > 1

function captionOf(node: NodeWithPictures, [{ picture, index }]: PlacedPicture[]): string {
  if (picture instanceof ImageBitmap) return t('results.preview')
  const [width, height] = sizeOf(picture)
  const total = picturesOf(node).length
  const caption = [
    isPicked(node) && t('results.oneOf', { number: index + 1, total }),
    !isPicked(node) && total > 1 && t('results.count', { count: total }),
    useSettings().get(SIZE_SETTING) && t('results.size', { width, height }),
  ]
    .filter(Boolean)
    .join(' · ')
  return isPicked(node) ? `‹\u2003${caption}\u2003›` : caption
}

function captionBox({ box }: WidgetSite, placed: PlacedPicture[]): Rect {
  const [, top, , height] = placed.at(-1)!.box
  return [box[0], top + height, box[2], CAPTION_HEIGHT]
}

export function paintPictures(context: CanvasRenderingContext2D, site: WidgetSite): void {
  for (const { picture, box } of placedPictures(site.node, site.box)) {
    const side = Math.max(box[2], box[3]) * site.canvas.view.scale
    const source = thumbnailOf(picture, side)
    // The better filter is costly. A thumbnail is near its size already, and a preview is blurred.
    context.imageSmoothingQuality = source instanceof ImageBitmap ? 'low' : 'medium'
    context.fillStyle = LiteGraph.WIDGET_BGCOLOR
    if (source) context.drawImage(source, ...box)
    else context.fillRect(...box)
  }
}

export function paintCaption(context: CanvasRenderingContext2D, site: WidgetSite): void {
  const placed = site.canvas.low_quality ? [] : placedPictures(site.node, site.box)
  if (placed.length === 0) return
  const [x, y, width, height] = captionBox(site, placed)
  context.font = font(10)
  context.fillStyle = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  context.textAlign = 'center'
  context.fillText(captionOf(site.node, placed), x + width / 2, y + height - 3)
  context.textAlign = 'left'
}

/** Live previews and thumbnails have no address, so they are always painted. */
function stills({ node, box: area }: WidgetSite): Stills | undefined {
  const placed = placedPictures(node, area)
  const pictures = placed.flatMap(({ picture, box }) =>
    picture instanceof HTMLImageElement && isPaintedWhole(picture) ? { url: picture.src, box } : [],
  )
  if (pictures.length === 0 || pictures.length < placed.length) return undefined
  return { pictures, caption: captionOf(node, placed) }
}

/** The two halves of the caption lead to the picture before and the one after. */
function pressCaption(site: WidgetSite, event: GraphPointerEvent): Press | undefined {
  const { node } = site
  if (!isPicked(node)) return undefined
  const box = captionBox(site, placedPictures(node))
  const [x, y] = [event.canvasX - node.pos[0], event.canvasY - node.pos[1]]
  if (!containsPoint(box, x, y)) return undefined
  const step = (): void => stepPicture(node, x < box[0] + box[2] / 2 ? -1 : 1)
  return { click: step, doubleClick: step }
}

/** A click picks one picture of a batch, or goes back to all. A double click opens it whole. */
function press(site: WidgetSite, event: GraphPointerEvent): Press | undefined {
  const { canvas, node } = site
  const { picture, index } = pictureAt(node, [event.canvasX, event.canvasY]) ?? {}
  if (!(picture instanceof HTMLImageElement)) return pressCaption(site, event)
  return {
    click() {
      canvas.selectNode(node)
      if (picturesOf(node).length > 1) pickPicture(node, isPicked(node) ? null : index!)
    },
    doubleClick: () => openPicture(picture),
  }
}

export const pictureKind: WidgetKind = {
  paint(context, site) {
    paintPictures(context, site)
    paintCaption(context, site)
  },
  stills,
  press,
  paintsWhenSmall: true,
}
