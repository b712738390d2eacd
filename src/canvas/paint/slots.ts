import { LiteGraph, type LGraphNode, type Point, type Slot } from '@/graph'
import { Shape } from '@/graph/constants'
import { widgetOfInput } from '@/graph/node/layout'
import { slotLabel } from '@/graph/slots'
import { Detail } from '../detail'
import { isInputShown } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { typeColour } from '../palette'
import { slotGlyph } from '../slotGlyphs'
import { fillCircle } from './shapes'
import { fitText, font, measure } from './text'

const LABEL_GAP = 11
const glyphPaths = new Map<string, Path2D>()

function paintGlyph(
  context: CanvasRenderingContext2D,
  slot: Slot,
  [x, y]: Point,
  isLinked: boolean,
  scale: number,
): void {
  const outline = slotGlyph(slot.type)
  if (!glyphPaths.has(outline)) glyphPaths.set(outline, new Path2D(outline))
  const colour = (isLinked ? slot.color_on : slot.color_off) ?? typeColour(slot.type)
  const isHollow = slot.shape === Shape.Hollow && !isLinked
  context.save()
  context.translate(x, y)
  context.scale(isHollow ? scale * 0.85 : scale, isHollow ? scale * 0.85 : scale)
  context.fillStyle = context.strokeStyle = colour
  context.lineWidth = 1.7
  if (isHollow) context.stroke(glyphPaths.get(outline)!)
  else context.fill(glyphPaths.get(outline)!)
  context.restore()
}

/** Whether a slot shows: a widget's own slot does only when it is of use. */
export function slotLook(
  canvas: LGraphCanvas,
  node: LGraphNode,
  isInput: boolean,
  index: number,
): 'hidden' | 'dimmed' | 'plain' {
  const fits = canvas.slotFits?.(node, isInput, index)
  const input = isInput ? node.inputs[index] : undefined
  if (input && widgetOfInput(node, input)) {
    const isUseful = input.link != null || (fits ?? canvas.node_over === node)
    if (!isUseful || !isInputShown(node, index)) return 'hidden'
  }
  return fits === false ? 'dimmed' : 'plain'
}

function paintCollapsedSlots(context: CanvasRenderingContext2D, node: LGraphNode): void {
  const local = ([x, y]: Point): Point => [x - node.pos[0], y - node.pos[1]]
  const input = node.inputs.findIndex(({ link }) => link != null)
  const output = node.outputs.findIndex(({ links }) => links?.length)
  if (input >= 0)
    fillCircle(context, local(node.getInputPos(input)), 4, typeColour(node.inputs[input].type))
  if (output >= 0)
    fillCircle(context, local(node.getOutputPos(output)), 4, typeColour(node.outputs[output].type))
}

export function paintSlots(
  canvas: LGraphCanvas,
  context: CanvasRenderingContext2D,
  node: LGraphNode,
): void {
  if (node.flags.collapsed) return paintCollapsedSlots(context, node)
  const opacity = context.globalAlpha
  const faulty = canvas.statuses.get(node)?.faultyInputs
  /** By row, the room that an output's label leaves for an input's. */
  const room = new Map<number, number>()
  context.font = font(LiteGraph.NODE_SUBTEXT_SIZE)

  const paintSlot = (slot: Slot, isInput: boolean, index: number, isLinked: boolean): void => {
    const look = slotLook(canvas, node, isInput, index)
    if (look === 'hidden') return
    const [graphX, graphY] = isInput ? node.getInputPos(index) : node.getOutputPos(index)
    const [x, y] = [graphX - node.pos[0], graphY - node.pos[1]]
    const isWidgetSlot = isInput && widgetOfInput(node, node.inputs[index]) !== undefined
    const isFaulty = isInput && faulty?.has(slot.name)
    context.globalAlpha = opacity * (look === 'dimmed' ? 0.25 : 1)
    if (isFaulty) fillCircle(context, [x, y], 7.5, LiteGraph.NODE_ERROR_COLOUR)
    paintGlyph(context, slot, [x, y], isLinked, isWidgetSlot ? 0.85 : 1)
    if (isWidgetSlot || canvas.detail < Detail.Full) return

    const whole = node.size[0] - 4 * LABEL_GAP
    const shared = !isInput && index < node.inputs.length && !node.inputs[index].widget
    const label = fitText(
      context,
      slotLabel(slot),
      isInput ? (room.get(y) ?? whole) : shared ? whole * 0.65 : whole,
    )
    if (!isInput) room.set(y, whole - measure(context, label) - 4)
    context.fillStyle = isFaulty ? LiteGraph.NODE_ERROR_COLOUR : LiteGraph.NODE_TEXT_COLOR
    context.textAlign = isInput ? 'left' : 'right'
    context.fillText(label, x + (isInput ? LABEL_GAP : -LABEL_GAP), y + 4)
  }

  node.outputs.forEach((output, index) =>
    paintSlot(output, false, index, Boolean(output.links?.length)),
  )
  node.inputs.forEach((input, index) => paintSlot(input, true, index, input.link != null))
  context.textAlign = 'left'
  context.globalAlpha = opacity
}
