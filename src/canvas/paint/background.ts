import { LiteGraph, type LGraphGroup, type Point, type Rect } from '@/graph'
import { inflate, overlaps } from '@/base/geometry'
import { Detail } from '../detail'
import type { LGraphCanvas } from '../LGraphCanvas'
import { mix, palette } from '../palette'
import type { DeviceView } from '../Repainter'
import { fillRounded, strokeRounded } from './shapes'
import { setFont } from './text'

const GRID_STEP = 20
const MIN_GRID_PIXELS = 26
const GROUP_RADIUS = 10
const UNCOLOURED_GROUP = '#667'
/** A group's title can be read, and so is painted, from this height in CSS pixels. */
const MIN_TITLE_PIXELS = 4

/** Fills an area given in device pixels, and dots it with the grid. */
export function paintBackground(
  context: CanvasRenderingContext2D,
  [left, top, width, height]: Readonly<Rect>,
  view: DeviceView,
  pixelRatio: number,
): void {
  context.fillStyle = palette.background
  context.fillRect(left, top, width, height)

  let step = GRID_STEP * view.scale
  while (step < MIN_GRID_PIXELS * pixelRatio) step *= 2
  const dot = Math.round(1.5 * pixelRatio)
  const linesIn = (start: number, length: number, origin: number): number[] => {
    const first = Math.floor((start - dot - origin) / step)
    return Array.from(
      { length: Math.ceil(length / step) + 2 },
      (_, index) => Math.round((first + index) * step) + origin,
    )
  }
  const rows = linesIn(top, height, view.y)
  context.fillStyle = palette.grid
  for (const x of linesIn(left, width, view.x))
    for (const y of rows) context.fillRect(x, y, dot, dot)
}

function paintGroup(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  group: LGraphGroup,
): void {
  const box = group.boundingRect
  const [x, y, width] = box
  const colour = group.color || UNCOLOURED_GROUP
  const radius = canvas.detail === Detail.Boxes ? 0 : GROUP_RADIUS
  const hairline = 1 / canvas.ds.scale

  context.globalAlpha = 0.13
  fillRounded(context, box, radius, colour)
  context.globalAlpha = 0.2
  fillRounded(context, [x, y, width, group.titleHeight], [radius, radius, 0, 0], colour)
  context.globalAlpha = 0.55
  strokeRounded(context, box, radius, colour, hairline)
  context.globalAlpha = 1
  if (canvas.selection.has(group)) strokeRounded(context, box, radius, palette.accent, 2 * hairline)

  if (group.font_size * canvas.ds.scale < MIN_TITLE_PIXELS) return
  const font = setFont(context, group.font_size * 0.85, 600)
  context.fillStyle = mix(colour, LiteGraph.NODE_TITLE_COLOR, 0.6)
  context.textBaseline = 'middle'
  context.fillText(font.fit(group.title, width - 24), x + 12, y + group.titleHeight / 2 + 1)
  context.textBaseline = 'alphabetic'
}

export function paintInfo(context: CanvasRenderingContext2D, text: string, [x, y]: Point): void {
  setFont(context, LiteGraph.NODE_SUBTEXT_SIZE)
  context.fillStyle = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  context.fillText(text, x, y + LiteGraph.NODE_SUBTEXT_SIZE)
}

export function paintGroups(canvas: LGraphCanvas, context: CanvasRenderingContext2D): void {
  const area = inflate(canvas.paintArea, 2 / canvas.ds.scale)
  for (const group of canvas.graph._groups) {
    if (overlaps(area, group.boundingRect)) paintGroup(canvas, context, group)
  }
}
