import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { GraphItem } from '@/graph'
import { movableItems } from '@/graph/edits'
import type { Command } from '@/stores/commands/commands'
import { edit, beginEdit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import { align, distribute, shift, type Axis } from './arranging'

function arrangeCommand(
  canvas: LGraphCanvas,
  id: string,
  label: () => string,
  fewestItems: number,
  arrange: (items: GraphItem[]) => void,
): Command {
  return {
    id: `Weft.Canvas.${id}`,
    label,
    enabled: () => useSelection().items.length >= fewestItems,
    function: () => edit(() => arrange([...canvas.selectedItems])),
  }
}

export function alignCommands(canvas: LGraphCanvas): Command[] {
  const to = (side: string, label: () => string, axis: Axis, share: number): Command =>
    arrangeCommand(canvas, `Align.${side}`, label, 2, (items) => align(items, axis, share))
  return [
    to('Left', () => t('editing.align.left'), 0, 0),
    to('Centre', () => t('editing.align.centre'), 0, 0.5),
    to('Right', () => t('editing.align.right'), 0, 1),
    to('Top', () => t('editing.align.top'), 1, 0),
    to('Middle', () => t('editing.align.middle'), 1, 0.5),
    to('Bottom', () => t('editing.align.bottom'), 1, 1),
  ]
}

export function distributeCommands(canvas: LGraphCanvas): Command[] {
  const along = (way: string, label: () => string, axis: Axis): Command =>
    arrangeCommand(canvas, `Distribute.${way}`, label, 3, (items) => distribute(items, axis))
  return [
    along('Horizontally', () => t('editing.distribute.horizontally'), 0),
    along('Vertically', () => t('editing.distribute.vertically'), 1),
  ]
}

/** Returns the function that joins all edits into one step for as long as an arrow key is held. */
function joiningRepeats(): () => void {
  let isHeld = false
  let endStep: (() => void) | undefined
  const follow = (event: Event): void => {
    isHeld = event.type === 'keydown' && /^Arrow/.test((event as KeyboardEvent).key)
    if (isHeld) return
    endStep?.()
    endStep = undefined
  }
  for (const type of ['keydown', 'keyup', 'pointerdown', 'blur'])
    addEventListener(type, follow, { capture: true })
  return () => {
    if (isHeld) endStep ??= beginEdit()
  }
}

export function nudgeCommands(canvas: LGraphCanvas): Command[] {
  const joinRepeats = joiningRepeats()
  // Sliders, lists and panels have their own use for the arrow keys.
  const hasKeys = (): boolean =>
    document.activeElement === canvas.canvas || document.activeElement === document.body
  const towards = (way: string, label: () => string, axis: Axis, sign: number): Command => ({
    id: `Comfy.Canvas.MoveSelectedNodes.${way}`,
    label,
    shortcuts: [`Arrow${way}`],
    enabled: () => useSelection().items.length > 0 && hasKeys(),
    function() {
      joinRepeats()
      const items = movableItems(canvas.selectedItems)
      edit(() => shift(items, axis, sign * canvas.options.gridSize))
    },
  })
  return [
    towards('Left', () => t('editing.nudge.left'), 0, -1),
    towards('Right', () => t('editing.nudge.right'), 0, 1),
    towards('Up', () => t('editing.nudge.up'), 1, -1),
    towards('Down', () => t('editing.nudge.down'), 1, 1),
  ]
}
