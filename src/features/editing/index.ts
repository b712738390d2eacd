import type { CanvasHost } from '@/canvas/host'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { endAt } from '@/canvas/linkEnds'
import type { MenuValue } from '@/canvas/menu/ContextMenu'
import { LGraphGroup } from '@/graph'
import { useCommands, type Command } from '@/stores/commands/commands'
import {
  isOnItem,
  nodeOfMenu,
  useContextMenus,
  type ToolboxMenu,
} from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import {
  availableItems,
  commandItem,
  separated,
  submenuItem,
  useMainMenu,
} from '@/stores/commands/menus'
import { useSelection } from '@/stores/editing/selection'
import { useSettings } from '@/stores/settings/settings'
import { colourItems } from '@/ui/colourItems'
import { alignCommands, distributeCommands, nudgeCommands } from './arrangeCommands'
import { renameItem } from './renaming'
import { nodesAndGroups, selectionCommands } from './selectionCommands'
import { slotItems } from './slotMenu'
import { clearCommand, historyCommands } from './workflowCommands'

const BYPASS = 'Comfy.Canvas.ToggleSelectedNodes.Bypass'
const MUTE = 'Comfy.Canvas.ToggleSelectedNodes.Mute'
const COLLAPSE = 'Comfy.Canvas.ToggleSelectedNodes.Collapse'
const PIN = 'Comfy.Canvas.ToggleSelected.Pin'
const DELETE = 'Comfy.Canvas.DeleteSelectedItems'

function register(commands: Command[]): string[] {
  useCommands().register(...commands)
  return commands.map(({ id }) => id)
}

function offerOnSelection(canvas: LGraphCanvas): void {
  const arrangements = [register(alignCommands(canvas)), register(distributeCommands(canvas))]
  const submenus: (ToolboxMenu & { callPoint: string })[] = [
    {
      label: () => t('editing.colour'),
      icon: 'pi pi-palette',
      callPoint: 'onMenuNodeColors',
      enabled: () => nodesAndGroups().length > 0,
      items: () => colourItems(),
    },
    {
      label: () => t('editing.arrange'),
      icon: 'pi pi-align-left',
      callPoint: 'onNodeAlign',
      enabled: () => useSelection().items.length > 1,
      items: () => separated(arrangements.map((ids) => ids.map(commandItem))),
    },
  ]
  const looks = (): MenuValue[] => [
    ...availableItems('Weft.Canvas.Rename').map((item) => ({
      ...item,
      callPoint: 'onShowPropertyEditor',
    })),
    ...submenus
      .filter(({ enabled }) => enabled())
      .map(({ label, items, callPoint }) => ({ ...submenuItem(label(), items), callPoint })),
    ...availableItems('Comfy.Canvas.Resize'),
  ]

  const menus = useContextMenus()
  menus.add((hit) => isOnItem(hit) && availableItems(BYPASS, MUTE, COLLAPSE, PIN), 12)
  menus.add((hit) => isOnItem(hit) && looks(), 14)
  menus.add(
    (hit) =>
      isOnItem(hit) && [
        { ...commandItem(DELETE), callPoint: nodeOfMenu(hit) && 'onMenuNodeRemove' },
      ],
    90,
  )
  for (const tool of [...submenus, BYPASS, MUTE]) menus.addToToolbox(tool, 10)
  menus.addToToolbox(DELETE, 90)
  useMainMenu().add(['Edit'], ['Comfy.Canvas.SelectAll', DELETE], 25)
  useMainMenu().add(['Nodes'], [BYPASS, MUTE], 25)
}

const CONTROL_MODE = 'Comfy.WidgetControlMode'
const RENAME_NODES = 'Comfy.Node.DoubleClickTitleToEdit'
const RENAME_GROUPS = 'Comfy.Group.DoubleClickTitleToEdit'

export const controlMode = (): 'before' | 'after' =>
  useSettings().get(CONTROL_MODE) === 'before' ? 'before' : 'after'

export function renamingFor(canvas: LGraphCanvas): Pick<CanvasHost, 'rename'> {
  return {
    rename(item, isAskedFor) {
      const setting = item instanceof LGraphGroup ? RENAME_GROUPS : RENAME_NODES
      if (isAskedFor || useSettings().get(setting)) renameItem(canvas, item)
    },
  }
}

function defineSettings(canvas: LGraphCanvas): void {
  const settings = useSettings()
  settings.define({
    id: 'Comfy.Node.BypassAllLinksOnDelete',
    section: 'canvas/links',
    name: () => t('editing.keepChain'),
    type: 'boolean',
    defaultValue: true,
    onChange: (keeps: boolean) => (canvas.options.keepChainOnDelete = keeps),
  })
  settings.define({
    id: CONTROL_MODE,
    section: 'running',
    name: () => t('editing.controlMode'),
    type: 'combo',
    options: [
      { value: 'before', text: () => t('editing.beforeRun') },
      { value: 'after', text: () => t('editing.afterRun') },
    ],
    defaultValue: 'after',
  })
  settings.define({
    id: RENAME_NODES,
    section: 'nodes',
    name: () => t('editing.renameNodes'),
    type: 'boolean',
    defaultValue: true,
  })
  settings.define({
    id: RENAME_GROUPS,
    section: 'canvas/groups',
    name: () => t('editing.renameGroups'),
    type: 'boolean',
    defaultValue: true,
  })
}

export function install(editor: Editor): void {
  const { canvas } = editor
  useMainMenu().add(['Edit'], register(historyCommands(editor)), 10)
  useMainMenu().add(['Edit'], register([clearCommand()]), 90)
  register([...selectionCommands(canvas), ...nudgeCommands(canvas)])
  offerOnSelection(canvas)
  useContextMenus().add(
    (hit) => hit.kind === 'slot' && slotItems(canvas, endAt(hit.node, hit.isInput, hit.index)),
    10,
  )
  defineSettings(canvas)
}
