import type { CanvasHost } from '@/canvas/host'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { portableItems, shift } from '@/graph/editing/fragment'
import { useCommands, type Command } from '@/stores/commands/commands'
import { isOnItem, useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { availableItems, useMainMenu } from '@/stores/commands/menus'
import { edit } from '@/stores/editing/edit'
import { useSelection } from '@/stores/editing/selection'
import { copyOf, isEmpty } from '@/workflow/editing/copying'
import { textOf } from './formats'
import { keepCopy } from './lastCopy'
import { duplicate, paste, STEP } from './pasting'
import { copySelection, listenToClipboard } from './systemClipboard'

const CUT = 'Weft.Canvas.CutSelected'
const COPY = 'Comfy.Canvas.CopySelected'
const PASTE = 'Comfy.Canvas.PasteFromClipboard'
const PASTE_LINKED = 'Comfy.Canvas.PasteFromClipboardWithConnect'
const DUPLICATE = 'Weft.Canvas.DuplicateSelected'

/** A group was copied with its contents, so those go too. */
function removeCopied(canvas: LGraphCanvas): void {
  canvas.selectItems(portableItems(canvas.selectedItems))
  canvas.deleteSelected()
}

function commandsFor(canvas: LGraphCanvas): Command[] {
  const selection = useSelection()
  const canCopy = (): boolean => selection.nodes.length + selection.groups.length > 0
  const native: Command[] = [
    {
      id: CUT,
      label: () => t('clipboard.cut'),
      shortcuts: ['Ctrl+X'],
      enabled: canCopy,
      function() {
        copySelection(canvas)
        edit(() => removeCopied(canvas))
      },
    },
    {
      id: COPY,
      label: () => t('clipboard.copy'),
      icon: 'pi pi-copy',
      shortcuts: ['Ctrl+C'],
      enabled: canCopy,
      function: () => copySelection(canvas),
    },
    {
      id: PASTE,
      label: () => t('clipboard.paste'),
      icon: 'pi pi-clipboard',
      shortcuts: ['Ctrl+V'],
      edits: true,
      function: () => edit(() => canvas.pasteFromClipboard()),
    },
    {
      id: PASTE_LINKED,
      label: () => t('clipboard.pasteLinked'),
      shortcuts: ['Ctrl+Shift+V'],
      edits: true,
      function: () => edit(() => canvas.pasteFromClipboard({ connectInputs: true })),
    },
  ]
  return [
    ...native.map((command) => ({ ...command, hasNativeKeys: true })),
    {
      id: DUPLICATE,
      label: () => t('clipboard.duplicate'),
      icon: 'pi pi-clone',
      shortcuts: ['Ctrl+D'],
      enabled: canCopy,
      function: () =>
        edit(() => {
          const copies = duplicate(canvas.graph, [...canvas.selectedItems])
          shift(copies, [STEP, STEP])
          canvas.selectItems(copies)
        }),
    },
  ]
}

export function clipboardFor(
  canvas: LGraphCanvas,
): Pick<CanvasHost, 'copy' | 'paste' | 'duplicate'> {
  return {
    copy(items) {
      const copy = copyOf(canvas.graph, items)
      if (isEmpty(copy)) return undefined
      const text = textOf(copy)
      keepCopy(text)
      return text
    },
    paste: (place) => paste(canvas, place),
    duplicate: (items) => duplicate(canvas.graph, items),
  }
}

export function install({ canvas }: Editor): void {
  listenToClipboard(canvas, () => removeCopied(canvas))

  useCommands().register(...commandsFor(canvas))
  useMainMenu().add(['Edit'], [CUT, COPY, PASTE, PASTE_LINKED, DUPLICATE], 20)
  const menus = useContextMenus()
  menus.add((hit) => isOnItem(hit) && availableItems(CUT, COPY, DUPLICATE), 10)
  menus.add((hit) => hit.kind === 'background' && availableItems(PASTE), 10)
  menus.addToToolbox(DUPLICATE, 30)
}
