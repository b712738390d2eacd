/** How a node's slots look, for the canvas to paint or for elements to show. */
import { LiteGraph, type LGraphNode, type Slot } from '@/graph'
import { Shape } from '@/graph/constants'
import { widgetOfInput } from '@/graph/node/layout'
import { shownSlotLabel } from '@/graph/translations'
import { isInputShown } from './hitTest'
import type { LGraphCanvas } from './LGraphCanvas'
import { fontOf } from './paint/text'
import { typeColour } from './palette'
import { slotGlyph } from './slotGlyphs'

export const SLOT_LABEL_GAP = 11
const SMALL_GLYPH = 0.85
/** Of a row that it shares with an input. */
const OUTPUT_LABEL_SHARE = 0.65

export interface SlotView {
  isInput: boolean
  index: number
  /** The centre, in node coordinates. */
  x: number
  y: number
  /** An SVG path round the centre. */
  glyph: string
  scale: number
  colour: string
  isHollow: boolean
  /** It cannot take the link that is being drawn. */
  isDimmed: boolean
  isFaulty: boolean
  label: string
  /** The width that the label may take. */
  room: number
}

/** Whether a slot shows: a widget's own slot does only when it is of use. */
function slotLook(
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

function viewOf(canvas: LGraphCanvas, node: LGraphNode, isInput: boolean, index: number): SlotView {
  const slot: Slot = isInput ? node.inputs[index] : node.outputs[index]
  const isLinked = isInput ? node.isInputConnected(index) : node.isOutputConnected(index)
  const [x, y] = isInput ? node.getInputPos(index) : node.getOutputPos(index)
  const isHollow = slot.shape === Shape.Hollow && !isLinked
  const isBare = node.flags.collapsed || (isInput && widgetOfInput(node, node.inputs[index]))
  const sharesRow = !isInput && index < node.inputs.length && !node.inputs[index].widget
  // Rounded, so that the residue of a subtraction does not make a moved node's slots look changed.
  const local = (value: number): number => Math.round(value * 100) / 100
  return {
    isInput,
    index,
    x: local(x - node.pos[0]),
    y: local(y - node.pos[1]),
    glyph: slotGlyph(slot.type),
    scale: (isBare ? SMALL_GLYPH : 1) * (isHollow ? SMALL_GLYPH : 1),
    colour: (isLinked ? slot.color_on : slot.color_off) ?? typeColour(slot.type),
    isHollow,
    isDimmed: canvas.slotFits?.(node, isInput, index) === false,
    isFaulty: isInput && Boolean(canvas.statuses.get(node)?.faultyInputs?.has(slot.name)),
    label: isBare ? '' : shownSlotLabel(node, slot),
    room: (node.size[0] - 4 * SLOT_LABEL_GAP) * (sharesRow ? OUTPUT_LABEL_SHARE : 1),
  }
}

/** The slots that show. A collapsed node has one for each side that has links. */
export function slotViews(canvas: LGraphCanvas, node: LGraphNode): SlotView[] {
  const side = (isInput: boolean): SlotView[] => {
    const indexes = [...(isInput ? node.inputs : node.outputs).keys()]
    const shown = node.flags.collapsed
      ? indexes
          .filter((index) =>
            isInput ? node.isInputConnected(index) : node.isOutputConnected(index),
          )
          .slice(0, 1)
      : indexes.filter((index) => slotLook(canvas, node, isInput, index) !== 'hidden')
    return shown.map((index) => viewOf(canvas, node, isInput, index))
  }
  const [inputs, outputs] = [side(true), side(false)]
  for (const input of inputs) {
    const beside = outputs.find(({ y }) => y === input.y)
    if (beside?.label)
      input.room -= Math.min(beside.room, fontOf(LiteGraph.NODE_SUBTEXT_SIZE).measure(beside.label))
  }
  return [...inputs, ...outputs]
}
