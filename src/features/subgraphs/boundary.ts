/** A subgraph's own inputs and outputs, as they are seen and edited from inside. */
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { openEndOf, positionOf } from '@/canvas/linkEnds'
import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { font } from '@/canvas/paint/text'
import { palette } from '@/canvas/palette'
import { SLOT_LABEL_GAP } from '@/canvas/slotViews'
import {
  LiteGraph,
  type InputSlot,
  type LGraphNode,
  type OutputSlot,
  type Slot,
  type Subgraph,
} from '@/graph'
import { slotLabel } from '@/graph/slots'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'

const PLUS = 'M-4 0H4M0-4V4'

export function moved<T>(list: readonly T[], from: number, by: number): T[] {
  return list.toSpliced(from, 1).toSpliced(from + by, 0, list[from])
}

/** Only the label changes: files and links go by the name. An empty text brings the name back. */
export function renameSlot(node: BoundaryNode, slot: Slot, text: string): void {
  edit(() => {
    slot.label = text.trim() || undefined
    node.size[0] = Math.max(node.size[0], node.computeSize()[0])
  }, node.graph)
}

export function moveSlot(node: BoundaryNode, slot: Slot, by: number): void {
  edit(() => node.orderSlots(moved(node.slots, node.slots.indexOf(slot), by)), node.graph)
}

export function removeSlot(node: BoundaryNode, slot: Slot): void {
  const subgraph = node.graph as Subgraph
  edit(() => {
    if (node.hasInputs) subgraph.removeOutput(slot as InputSlot)
    else subgraph.removeInput(slot as OutputSlot)
    node.size[1] = node.computeSize()[1]
  }, subgraph)
}

export function boundarySlotItems(
  canvas: LGraphCanvas,
  node: BoundaryNode,
  index: number,
): MenuItem[] {
  const slot = node.slots[index]
  const item = (label: string, callback: () => void, disabled = false): MenuItem => ({
    content: escapeHtml(label),
    callback,
    disabled,
  })
  function askForName(): void {
    const [clientX, clientY] = canvas.toClientRect([
      ...node.getConnectionPos(node.hasInputs, index),
      0,
      0,
    ])
    const accept = (text: string): void => renameSlot(node, slot, text)
    canvas.prompt(t('subgraphs.name'), slotLabel(slot), accept, { clientX, clientY })
  }
  return [
    item(t('subgraphs.rename'), askForName),
    item(t('subgraphs.moveUp'), () => moveSlot(node, slot, -1), index === 0),
    item(t('subgraphs.moveDown'), () => moveSlot(node, slot, 1), slot === node.slots.at(-1)),
    item(t('subgraphs.remove'), () => removeSlot(node, slot)),
  ]
}

export function paintOpenSlot(context: CanvasRenderingContext2D, node: LGraphNode): void {
  if (!(node instanceof BoundaryNode)) return
  const [x, y] = positionOf(openEndOf(node))
  context.save()
  context.translate(x - node.pos[0], y - node.pos[1])
  context.strokeStyle = palette.accent
  context.lineWidth = 1.7
  context.lineCap = 'round'
  context.stroke(new Path2D(PLUS))
  context.font = font(LiteGraph.NODE_SUBTEXT_SIZE)
  context.fillStyle = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  context.textAlign = node.hasInputs ? 'left' : 'right'
  context.fillText(slotLabel(node.openSlot), SLOT_LABEL_GAP * (node.hasInputs ? 1 : -1), 4)
  context.restore()
}
