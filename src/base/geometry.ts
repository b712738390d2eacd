export type Point = [x: number, y: number]
export type Size = [width: number, height: number]
export type Rect = [x: number, y: number, width: number, height: number]

export function containsPoint(rect: Readonly<Rect>, x: number, y: number): boolean {
  return x >= rect[0] && x < rect[0] + rect[2] && y >= rect[1] && y < rect[1] + rect[3]
}

export function containsRect(outer: Readonly<Rect>, inner: Readonly<Rect>): boolean {
  return (
    inner[0] >= outer[0] &&
    inner[1] >= outer[1] &&
    inner[0] + inner[2] <= outer[0] + outer[2] &&
    inner[1] + inner[3] <= outer[1] + outer[3]
  )
}

export function overlaps(a: Readonly<Rect>, b: Readonly<Rect>): boolean {
  return a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3]
}

export function centreOf([x, y, width, height]: Readonly<Rect>): Point {
  return [x + width / 2, y + height / 2]
}

export function distance(a: Readonly<Point>, b: Readonly<Point>): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1])
}

/** The rectangle with `margin` added on every side. */
export function inflate([x, y, width, height]: Readonly<Rect>, margin: number): Rect {
  return [x - margin, y - margin, width + 2 * margin, height + 2 * margin]
}

export function rectBetween(a: Readonly<Point>, b: Readonly<Point>): Rect {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])]
}

/** The smallest rectangle round all of them, or `undefined` when there are none. */
export function enclose(rects: Iterable<Readonly<Rect>>): Rect | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const rect of rects) {
    left = Math.min(left, rect[0])
    top = Math.min(top, rect[1])
    right = Math.max(right, rect[0] + rect[2])
    bottom = Math.max(bottom, rect[1] + rect[3])
  }
  return left > right ? undefined : [left, top, right - left, bottom - top]
}

/** What is left of `rect` outside `hole`, as up to four rectangles that do not overlap. */
export function subtract(rect: Readonly<Rect>, hole: Readonly<Rect>): Rect[] {
  if (!overlaps(rect, hole)) return [[...rect]]
  const [x, y, width, height] = rect
  const top = Math.max(y, hole[1])
  const bottom = Math.min(y + height, hole[1] + hole[3])
  const right = hole[0] + hole[2]
  const pieces: Rect[] = [
    [x, y, width, top - y],
    [x, bottom, width, y + height - bottom],
    [x, top, hole[0] - x, bottom - top],
    [right, top, x + width - right, bottom - top],
  ]
  return pieces.filter((piece) => piece[2] > 0 && piece[3] > 0)
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max)
}

/** Reads a pair from a file, where it may be an object keyed "0" and "1". */
export function toPair(saved: unknown, fallback: Readonly<Point>): Point {
  const pair = saved as Partial<Record<0 | 1, unknown>> | null | undefined
  const member = (index: 0 | 1): number => {
    const value = Number(pair?.[index] ?? NaN)
    return Number.isFinite(value) ? value : fallback[index]
  }
  return [member(0), member(1)]
}
