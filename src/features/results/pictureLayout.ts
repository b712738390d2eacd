/** Where the pictures of a node lie in their widget. */
import { widgetBox } from '@/canvas/hitTest'
import type { Point, Rect, Size } from '@/graph'
import { containsPoint } from '@/base/geometry'
import { picturesOf, picturesWidgetOf, type NodeWithPictures, type Picture } from './pictures'

export const CAPTION_HEIGHT = 16
const GAP = 3

export interface PlacedPicture {
  picture: Picture
  /** In the node's batch. */
  index: number
  /** In node coordinates. */
  box: Rect
}

export const sizeOf = (picture: Picture): Size =>
  'naturalWidth' in picture
    ? [picture.naturalWidth, picture.naturalHeight]
    : [picture.width, picture.height]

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

/** The batch, or the one picture of it that the user picked. */
export function placedPictures(node: NodeWithPictures, area?: Rect): PlacedPicture[] {
  const all = picturesOf(node)
  const widget = all.length && !node.flags.collapsed ? picturesWidgetOf(node) : undefined
  if (!widget) return []
  const picked = node.imageIndex != null && all[node.imageIndex] ? node.imageIndex : undefined
  const pictures = picked === undefined ? all : [all[picked]]
  return layOut(pictures, area ?? widgetBox(node, widget)).map((box, at) => ({
    picture: pictures[at],
    index: picked ?? at,
    box,
  }))
}

/** The point is in graph coordinates. */
export function pictureAt(node: NodeWithPictures, [x, y]: Point): PlacedPicture | undefined {
  return placedPictures(node).find(({ box }) =>
    containsPoint(box, x - node.pos[0], y - node.pos[1]),
  )
}
