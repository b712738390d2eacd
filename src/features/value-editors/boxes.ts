/** Boxes in whole pixels of a picture. */
import type { Point, Size } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { clamp } from '@/base/geometry'

export interface Box {
  x: number
  y: number
  width: number
  height: number
}

/** Which sides a drag moves on each axis: -1 for the first, 1 for the last, 0 for neither. */
export type Handle = [x: number, y: number]

export const numberOr = (value: unknown, fallback: number): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : fallback

/** Keys that it does not know stay. */
export function readBox(saved: unknown): Box & Record<string, unknown> {
  const given = isRecord(saved) ? saved : {}
  const [x, y] = [given.x, given.y].map((edge) => numberOr(edge, 0))
  const [width, height] = [given.width, given.height].map((side) => numberOr(side, 512))
  return { ...given, x, y, width, height }
}

/** The part that lies in the picture, which is what a server crops. Never less than a pixel. */
export function within(box: Box, [right, bottom]: Size): Box {
  const [x, y] = [clamp(box.x, 0, right - 1), clamp(box.y, 0, bottom - 1)]
  return { x, y, width: clamp(box.width, 1, right - x), height: clamp(box.height, 1, bottom - y) }
}

export function moved(box: Box, [dx, dy]: Point, [right, bottom]: Size): Box {
  const x = clamp(Math.round(box.x + dx), 0, right - box.width)
  return { ...box, x, y: clamp(Math.round(box.y + dy), 0, bottom - box.height) }
}

/** From a fixed corner towards a point. `ratio` is width over height. */
export function spanned(corner: Point, point: Point, bounds: Size, ratio?: number): Box {
  const [across, down] = [0, 1].map((axis) => {
    const from = clamp(Math.round(corner[axis]), 0, bounds[axis])
    const isBackwards = from === bounds[axis] || (from > 0 && point[axis] < from)
    const room = isBackwards ? from : bounds[axis] - from
    const length = clamp((point[axis] - from) * (isBackwards ? -1 : 1), 1, room)
    return { from, isBackwards, room, length }
  })
  if (ratio) {
    const wanted = Math.max(across.length, down.length * ratio)
    across.length = Math.min(wanted, across.room, down.room * ratio)
    down.length = across.length / ratio
  }
  const [[x, width], [y, height]] = [across, down].map(({ from, isBackwards, length }) => {
    const whole = Math.max(1, Math.round(length))
    return [isBackwards ? from - whole : from, whole]
  })
  return { x, y, width, height }
}

export function resized(box: Box, handle: Handle, by: Point, bounds: Size, ratio?: number): Box {
  const [across, down] = [
    [box.x, box.x + box.width],
    [box.y, box.y + box.height],
  ].map(([first, last], axis) =>
    handle[axis] < 0 ? [last, first + by[axis]] : [first, last + by[axis] * handle[axis]],
  )
  return spanned([across[0], down[0]], [across[1], down[1]], bounds, ratio)
}

/** As large as before, or as large as fits, about the same middle. */
export function withRatio(box: Box, ratio: number, bounds: Size): Box {
  const exact = Math.min(Math.sqrt(box.width * box.height * ratio), bounds[0], bounds[1] * ratio)
  const [width, height] = [exact, exact / ratio].map((side) => Math.max(1, Math.round(side)))
  return moved(
    { ...box, width, height },
    [(box.width - width) / 2, (box.height - height) / 2],
    bounds,
  )
}
