/** What to paint while the view moves, so that the next frames need no painting. */
import type { Rect } from '@/graph'
import { clamp } from '@/base/geometry'
import type { DeviceView } from './Repainter'

/** Zooming out, the picture is painted this much smaller than it is first shown. */
const ZOOM_AHEAD = 1.4
/** Zooming in, it is painted again once it would be shown this much larger. */
const MAX_STRETCH = 1.8

/** Where a picture must lie to show `view`, in the view's pixels. */
export function placeOf(picture: DeviceView, view: DeviceView): Rect {
  const stretch = view.scale / picture.scale
  return [
    view.x - picture.x * stretch,
    view.y - picture.y * stretch,
    picture.width * stretch,
    picture.height * stretch,
  ]
}

/** Whether the picture fills the view, and is sharp enough for a view in motion. */
export function serves(picture: DeviceView, view: DeviceView): boolean {
  const [x, y, width, height] = placeOf(picture, view)
  const fills = x <= 0 && y <= 0 && x + width >= view.width && y + height >= view.height
  return fills && view.scale / picture.scale <= MAX_STRETCH
}

/** A picture `margin` pixels larger than `view`, with its spare room where the view is heading. */
export function viewAhead(view: DeviceView, before: DeviceView, margin: number): DeviceView {
  const zoom = view.scale / before.scale
  const shrink = zoom < 1 ? 1 / ZOOM_AHEAD : 1

  function originAlong(axis: 'x' | 'y', length: number): number {
    const moved = view[axis] - before[axis] * zoom
    // A zoom uncovers each side in proportion to its distance from the point that stays put.
    const shareBefore = zoom === 1 ? (Math.sign(moved) + 1) / 2 : moved / (1 - zoom) / length
    const spare = length + margin - length * shrink
    // A pixel to each side keeps rounding from leaving an edge bare.
    return Math.round(view[axis] * shrink + clamp(spare * shareBefore, 1, spare - 1))
  }

  return {
    scale: view.scale * shrink,
    x: originAlong('x', view.width),
    y: originAlong('y', view.height),
    width: view.width + margin,
    height: view.height + margin,
  }
}
