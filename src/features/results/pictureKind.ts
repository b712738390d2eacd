import { Detail } from '@/canvas/detail'
import { font } from '@/canvas/paint/text'
import type { Stills, WidgetKind, WidgetSite } from '@/canvas/widgets/kinds'
import { LiteGraph, type Rect } from '@/graph'
import { containsPoint } from '@/graph/geometry'
import { t } from '@/stores/i18n'
import { picturesOf, type NodeWithPictures, type Picture } from './pictures'

const CAPTION_HEIGHT = 16
const GAP = 3

const sizeOf = (picture: Picture): [number, number] =>
  'naturalWidth' in picture
    ? [picture.naturalWidth, picture.naturalHeight]
    : [picture.width, picture.height]

/** The batch, or the one picture of it that the user picked. */
function shownPictures(node: NodeWithPictures): Picture[] {
  const all = picturesOf(node)
  const picked = node.imageIndex == null ? undefined : all[node.imageIndex]
  return picked ? [picked] : all
}

/** A box for each picture, in the grid that shows them largest. */
function layOut(pictures: Picture[], [x, y, width, fullHeight]: Rect): Rect[] {
  const height = fullHeight - CAPTION_HEIGHT
  const [pictureWidth, pictureHeight] = sizeOf(pictures[0])
  const grids = pictures.map((_, index) => {
    const [columns, rows] = [index + 1, Math.ceil(pictures.length / (index + 1))]
    const scale = Math.min(
      (width - GAP * (columns - 1)) / columns / pictureWidth,
      (height - GAP * (rows - 1)) / rows / pictureHeight,
    )
    return { columns, rows, scale }
  })
  const { columns, rows, scale } = grids.reduce((best, grid) =>
    grid.scale > best.scale ? grid : best,
  )
  const [cellWidth, cellHeight] = [pictureWidth * scale, pictureHeight * scale]
  const left = x + (width - columns * (cellWidth + GAP) + GAP) / 2
  const top = y + (height - rows * (cellHeight + GAP) + GAP) / 2
  return pictures.map((picture, index) => {
    const [ownWidth, ownHeight] = sizeOf(picture)
    const fit = Math.min(cellWidth / ownWidth, cellHeight / ownHeight)
    return [
      left + (index % columns) * (cellWidth + GAP) + (cellWidth - ownWidth * fit) / 2,
      top + Math.floor(index / columns) * (cellHeight + GAP) + (cellHeight - ownHeight * fit) / 2,
      ownWidth * fit,
      ownHeight * fit,
    ]
  })
}

function captionOf(node: NodeWithPictures, [first]: Picture[]): string {
  if (first instanceof ImageBitmap) return t('results.preview')
  const [width, height] = sizeOf(first)
  const count = picturesOf(node).length
  if (count === 1) return t('results.size', { width, height })
  if (node.imageIndex == null) return t('results.batch', { count, width, height })
  return t('results.oneOfBatch', { number: node.imageIndex + 1, total: count, width, height })
}

function paint(context: CanvasRenderingContext2D, { canvas, node, box }: WidgetSite): void {
  const pictures = shownPictures(node)
  if (pictures.length === 0) return
  const boxes = layOut(pictures, box)
  // The better filter is costly, and pays only where a result is scaled down.
  context.imageSmoothingQuality = pictures[0] instanceof ImageBitmap ? 'low' : 'medium'
  boxes.forEach((place, index) => context.drawImage(pictures[index], ...place))
  if (canvas.detail < Detail.Full) return
  const [, top, , height] = boxes.at(-1)!
  context.font = font(10)
  context.fillStyle = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  context.textAlign = 'center'
  context.fillText(
    captionOf(node, pictures),
    box[0] + box[2] / 2,
    top + height + CAPTION_HEIGHT - 3,
  )
  context.textAlign = 'left'
}

/** Live previews have no address, so they are always painted. */
function stills({ node, box }: WidgetSite): Stills | undefined {
  const pictures = shownPictures(node)
  if (pictures.length === 0 || !pictures.every((picture) => picture instanceof HTMLImageElement))
    return undefined
  return {
    pictures: layOut(pictures, box).map((place, index) => ({
      url: pictures[index].src,
      box: place,
    })),
    caption: captionOf(node, pictures),
  }
}

/** A click picks one picture of a batch, or goes back to all. A double click opens it whole. */
export const pictureKind: WidgetKind = {
  paint,
  stills,
  paintsWhenSmall: true,
  press({ canvas, node, box }, { canvasX, canvasY }) {
    const holder: NodeWithPictures = node
    const pictures = shownPictures(node)
    const index = pictures.length
      ? layOut(pictures, box).findIndex((place) =>
          containsPoint(place, canvasX - node.pos[0], canvasY - node.pos[1]),
        )
      : -1
    const picture = pictures[index]
    if (!(picture instanceof HTMLImageElement)) return undefined
    return {
      click() {
        canvas.selectNode(node)
        if (picturesOf(node).length > 1)
          holder.imageIndex = holder.imageIndex == null ? index : null
        canvas.invalidateNode(node)
      },
      doubleClick: () => void open(picture.src, '_blank', 'noopener'),
    }
  },
}
