import type { LinkEnd } from '@/canvas/host'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { renameSlot } from './renaming'

/** Extensions mark slots as `removable`, `locked` and `nameLocked`. */
export function slotItems(canvas: LGraphCanvas, end: LinkEnd): MenuItem[] {
  const { node, isInput, index, slot } = end
  const item = (label: string, change: () => unknown): MenuItem => ({
    content: escapeHtml(label),
    callback: () => void edit(change),
  })
  const items: MenuItem[] = [
    {
      ...item(t('editing.disconnect'), () =>
        isInput ? node.disconnectInput(index) : node.disconnectOutput(index),
      ),
      disabled: !(isInput ? node.isInputConnected(index) : node.isOutputConnected(index)),
    },
  ]
  // A subgraph's own inputs and outputs are edited with the subgraph.
  if (node instanceof BoundaryNode) return items
  if (!slot.nameLocked)
    items.push({ content: t('editing.rename'), callback: () => renameSlot(canvas, end) })
  if (slot.removable && !slot.locked) {
    const remove = (): void => (isInput ? node.removeInput(index) : node.removeOutput(index))
    items.push(item(t('editing.removeSlot'), remove))
  }
  return items
}
