import type { LinkEnd } from '@/canvas/host'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { positionOf } from '@/canvas/linkEnds'
import { openPrompt } from '@/canvas/widgets/prompt'
import { LGraphGroup, LiteGraph, type LGraphNode, type Rect } from '@/graph'
import { slotLabel } from '@/graph/slots'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'

const SLOT_FIELD_WIDTH = 180
const MAX_FIELD_WIDTH = 420

/** `apply` gets the trimmed text, which may be empty. */
function editName(
  canvas: LGraphCanvas,
  area: Rect,
  value: string,
  apply: (name: string) => void,
): void {
  const [x, y, width, height] = canvas.toClientRect(area)
  const field = openPrompt({
    title: t('editing.name'),
    value,
    over: [x, y, Math.min(width, MAX_FIELD_WIDTH * Math.max(1, canvas.ds.scale)), height],
    accept: (text) => void edit(() => apply(text.trim())),
  })
  field.classList.add('[&_.name]:hidden', '[&_input]:text-left')
}

/** A node that is given no name takes its type's again. */
export function renameItem(canvas: LGraphCanvas, item: LGraphNode | LGraphGroup): void {
  const [x, y, width] = item.boundingRect
  if (item instanceof LGraphGroup) {
    editName(canvas, [x, y, width, item.titleHeight], item.title, (name) => (item.title = name))
  } else {
    const area: Rect = [x, y, width, LiteGraph.NODE_TITLE_HEIGHT]
    editName(canvas, area, item.getTitle(), (name) => (item.title = name || item.defaultTitle))
  }
}

/** Only the label changes: the server knows the slot by its name. */
export function renameSlot(canvas: LGraphCanvas, end: LinkEnd): void {
  const [x, y] = positionOf(end)
  const [width, height] = [SLOT_FIELD_WIDTH / canvas.ds.scale, LiteGraph.NODE_SLOT_HEIGHT]
  const area: Rect = [end.isInput ? x + 8 : x - 8 - width, y - height / 2, width, height]
  editName(canvas, area, slotLabel(end.slot), (name) => (end.slot.label = name || undefined))
}
