import type { CanvasHost } from '@/canvas/host'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import { mayEdit } from '@/stores/editing/edit'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import { addNodeItem } from './addNodeMenu'
import { showMenuOfSelection } from './menuOfSelection'
import ToolboxOutlet from './ToolboxOutlet.vue'

export function menusFor(canvas: LGraphCanvas): Pick<CanvasHost, 'menuItems' | 'showMenu'> {
  return {
    menuItems: (hit) => useContextMenus().itemsFor(hit),
    showMenu(hit, event) {
      if (mayEdit()) canvas.menus.show(hit, event)
    },
  }
}

export function install({ canvas }: Editor): void {
  const menus = useContextMenus()
  menus.add((hit) => hit.kind === 'background' && [{ ...addNodeItem(), callPoint: 'onMenuAdd' }], 0)

  useCommands().register({
    id: 'Weft.Canvas.ShowMenu',
    label: () => t('contextMenus.show'),
    shortcuts: ['ContextMenu', 'Shift+F10'],
    function: () => showMenuOfSelection(canvas),
  })
  useSettings().define({
    id: 'Comfy.Canvas.SelectionToolbox',
    section: 'canvas/overlays',
    name: () => t('contextMenus.showToolbox'),
    type: 'boolean',
    defaultValue: true,
  })
  useRegions().place('canvas', ToolboxOutlet, 10)
}
