import { LiteGraph, type LGraphNode } from '@/graph'
import { Detail } from '../detail'
import type { LGraphCanvas } from '../LGraphCanvas'
import { SLOT_LABEL_GAP, slotViews, type SlotView } from '../slotViews'
import { isRowInArea } from './area'
import { fillCircle } from './shapes'
import { setFont, type Font } from './text'

const ROW_HEIGHT = 24
const glyphPaths = new Map<string, Path2D>()

function paintGlyph(context: CanvasRenderingContext2D, slot: SlotView): void {
  const { x, y, glyph, scale } = slot
  if (!glyphPaths.has(glyph)) glyphPaths.set(glyph, new Path2D(glyph))
  if (slot.isFaulty) fillCircle(context, [x, y], 7.5, LiteGraph.NODE_ERROR_COLOUR)
  context.save()
  context.transform(scale, 0, 0, scale, x, y)
  context.fillStyle = context.strokeStyle = slot.colour
  context.lineWidth = 1.7
  if (slot.isHollow) context.stroke(glyphPaths.get(glyph)!)
  else context.fill(glyphPaths.get(glyph)!)
  context.restore()
}

function paintLabel(context: CanvasRenderingContext2D, font: Font, slot: SlotView): void {
  const { x, y, isInput, label, room } = slot
  context.fillStyle = slot.isFaulty ? LiteGraph.NODE_ERROR_COLOUR : LiteGraph.NODE_TEXT_COLOR
  context.textAlign = isInput ? 'left' : 'right'
  context.fillText(font.fit(label, room), x + SLOT_LABEL_GAP * (isInput ? 1 : -1), y + 4)
}

export function paintSlots(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
): void {
  const opacity = context.globalAlpha
  const font = setFont(context, LiteGraph.NODE_SUBTEXT_SIZE)
  for (const slot of slotViews(canvas, node)) {
    if (!isRowInArea(canvas, node, slot.y - ROW_HEIGHT / 2, ROW_HEIGHT)) continue
    context.globalAlpha = opacity * (slot.isDimmed ? 0.25 : 1)
    paintGlyph(context, slot)
    if (slot.label && canvas.detail === Detail.Full) paintLabel(context, font, slot)
  }
  context.textAlign = 'left'
  context.globalAlpha = opacity
}
