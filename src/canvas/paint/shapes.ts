import type { Point, Rect } from '@/graph'

export function fillRounded(
  context: CanvasRenderingContext2D,
  [x, y, width, height]: Readonly<Rect>,
  radius: number | number[],
  colour: string,
): void {
  context.beginPath()
  context.roundRect(x, y, width, height, radius)
  context.fillStyle = colour
  context.fill()
}

export function strokeRounded(
  context: CanvasRenderingContext2D,
  [x, y, width, height]: Readonly<Rect>,
  radius: number,
  colour: string,
  lineWidth = 1,
): void {
  context.beginPath()
  context.roundRect(x, y, width, height, radius)
  context.strokeStyle = colour
  context.lineWidth = lineWidth
  context.stroke()
}

export function fillCircle(
  context: CanvasRenderingContext2D,
  [x, y]: Readonly<Point>,
  radius: number,
  colour: string,
): void {
  context.beginPath()
  context.arc(x, y, radius, 0, 2 * Math.PI)
  context.fillStyle = colour
  context.fill()
}

export function tracePolyline(
  context: CanvasRenderingContext2D,
  points: readonly Readonly<Point>[],
): void {
  context.moveTo(points[0][0], points[0][1])
  for (let index = 1; index < points.length; index++)
    context.lineTo(points[index][0], points[index][1])
}

export function strokePolyline(
  context: CanvasRenderingContext2D,
  points: readonly Readonly<Point>[],
  colour: string,
  lineWidth: number,
): void {
  context.beginPath()
  tracePolyline(context, points)
  context.strokeStyle = colour
  context.lineWidth = lineWidth
  context.stroke()
}

/** A small arrowhead that points along `[dx, dy]`. */
export function strokeChevron(
  context: CanvasRenderingContext2D,
  [x, y]: Readonly<Point>,
  [dx, dy]: Readonly<Point>,
  colour: string,
): void {
  const [reach, spread] = [1.75, 3.5]
  const corner = (along: number, across: number): Point => [
    x + dx * along + dy * across,
    y + dy * along + dx * across,
  ]
  strokePolyline(
    context,
    [corner(-reach, -spread), corner(reach, 0), corner(-reach, spread)],
    colour,
    1.3,
  )
}
