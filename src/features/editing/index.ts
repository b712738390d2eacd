import { NodeMode } from '@/graph'
import { nodesAmong, toggleMode, withGroupContents } from '@/graph/edits'
import { nodeHost } from '@/nodes'
import { useCommands, type Command } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { isOnItem, useContextMenus } from '@/stores/contextMenus'
import { availableItems, useMainMenu } from '@/stores/menus'
import { useSelection } from '@/stores/selection'
import { useSettings } from '@/stores/settings'
import { useEmitted } from '@/ui/useEmitted'

function historyCommands({ history }: Editor): Command[] {
  const canRedo = useEmitted(history.changed, () => history.canRedo)
  return [
    // Always enabled: there may be an edit that only looking for it will find.
    {
      id: 'Comfy.Undo',
      label: () => t('editing.undo'),
      icon: 'pi pi-undo',
      shortcuts: ['Ctrl+Z'],
      function: () => history.undo(),
    },
    {
      id: 'Comfy.Redo',
      label: () => t('editing.redo'),
      icon: 'pi pi-undo -scale-x-100',
      shortcuts: ['Ctrl+Shift+Z', 'Ctrl+Y'],
      enabled: () => canRedo.value,
      function: () => history.redo(),
    },
  ]
}

function selectionCommands({ canvas }: Editor): Command[] {
  const selection = useSelection()
  const enabled = (): boolean => selection.items.length > 0
  const toggle = (mode: number) => () =>
    canvas.graph.transact(() =>
      toggleMode(nodesAmong(withGroupContents(canvas.selectedItems)), mode),
    )
  return [
    {
      id: 'Comfy.Canvas.SelectAll',
      label: () => t('editing.selectAll'),
      shortcuts: ['Ctrl+A'],
      function: () => canvas.selectItems(),
    },
    {
      id: 'Comfy.Canvas.ToggleSelectedNodes.Mute',
      label: () => t('editing.mute'),
      icon: 'pi pi-volume-off',
      shortcuts: ['Ctrl+M'],
      enabled,
      function: toggle(NodeMode.Muted),
    },
    {
      id: 'Comfy.Canvas.ToggleSelectedNodes.Bypass',
      label: () => t('editing.bypass'),
      icon: 'pi pi-forward',
      shortcuts: ['Ctrl+B'],
      enabled,
      function: toggle(NodeMode.Bypassed),
    },
    {
      id: 'Comfy.Canvas.DeleteSelectedItems',
      label: () => t('editing.delete'),
      icon: 'pi pi-trash',
      shortcuts: ['Delete', 'Backspace'],
      enabled,
      function: () => canvas.deleteSelected(),
    },
  ]
}

export function install(editor: Editor): void {
  for (const commands of [historyCommands(editor), selectionCommands(editor)]) {
    useCommands().register(...commands)
    useMainMenu().add(
      ['Edit'],
      commands.map(({ id }) => id),
      10,
    )
  }

  const menus = useContextMenus()
  const edits = ['ToggleSelectedNodes.Bypass', 'DeleteSelectedItems'].map(
    (id) => `Comfy.Canvas.${id}`,
  )
  menus.add((hit) => isOnItem(hit) && availableItems(...edits), 90)
  edits.forEach((id) => menus.addToToolbox(id, 90))

  const settings = useSettings()
  settings.define({
    id: 'Comfy.Node.BypassAllLinksOnDelete',
    name: () => t('editing.keepChain'),
    type: 'boolean',
    defaultValue: true,
    onChange: (keeps: boolean) => (editor.canvas.options.keepChainOnDelete = keeps),
  })
  const controlMode = settings.define<'before' | 'after'>({
    id: 'Comfy.WidgetControlMode',
    name: () => t('editing.controlMode'),
    type: 'combo',
    options: ['before', 'after'],
    defaultValue: 'after',
  })
  nodeHost.controlMode = () => controlMode.value
}
