import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { NodeMode, type LGraphGroup, type LGraphNode } from '@/graph'
import { isPinned, nodesAmong, toggleMode, withGroupContents } from '@/graph/edits'
import type { Command } from '@/stores/commands/commands'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import { renameItem } from './renaming'

type Titled = LGraphNode | LGraphGroup

export function nodesAndGroups(): Titled[] {
  const { nodes, groups } = useSelection()
  return [...nodes, ...groups]
}

const allOf = <T>(items: T[], test: (item: T) => unknown): boolean =>
  items.length > 0 && items.every(test)

/** For a group, the mode is that of the nodes in it. */
function modeCommand(mode: number): Omit<Command, 'id'> {
  const nodes = (): LGraphNode[] => nodesAmong(withGroupContents(nodesAndGroups()))
  const isInMode = (node: LGraphNode): boolean => node.mode === mode
  return {
    enabled: () => nodesAndGroups().length > 0,
    // The first test nearly always spares the search of every selected group.
    active: () => useSelection().nodes.every(isInMode) && allOf(nodes(), isInMode),
    function: () => edit(() => toggleMode(nodes(), mode)),
  }
}

function pinCommand(items: () => Titled[]): Omit<Command, 'id'> {
  return {
    icon: 'pi pi-thumbtack',
    enabled: () => items().length > 0,
    active: () => allOf(items(), isPinned),
    function() {
      const unpins = items().every(isPinned)
      edit(() => {
        for (const { flags } of items()) {
          if (unpins) delete flags.pinned
          else flags.pinned = true
        }
      })
    },
  }
}

function shapeCommands(): Command[] {
  const selection = useSelection()
  const collapsible = (): LGraphNode[] =>
    selection.nodes.filter((node) => node.statics.collapsable !== false)
  const resizable = (): LGraphNode[] =>
    selection.nodes.filter(
      (node) => node.resizable !== false && !node.pinned && !node.flags.collapsed,
    )
  return [
    {
      id: 'Comfy.Canvas.ToggleSelectedNodes.Collapse',
      label: () => t('editing.collapse'),
      icon: 'pi pi-window-minimize',
      shortcuts: ['Alt+C'],
      enabled: () => collapsible().length > 0,
      active: () => allOf(collapsible(), (node) => node.flags.collapsed),
      function() {
        const open = collapsible().filter((node) => !node.flags.collapsed)
        const toggled = open.length ? open : collapsible()
        edit(() => toggled.forEach((node) => node.collapse()))
      },
    },
    {
      id: 'Comfy.Canvas.Resize',
      label: () => t('editing.resize'),
      enabled: () => resizable().length > 0,
      function: () => edit(() => resizable().forEach((node) => node.setSize(node.computeSize()))),
    },
  ]
}

export function selectionCommands(canvas: LGraphCanvas): Command[] {
  const selection = useSelection()
  return [
    {
      id: 'Comfy.Canvas.SelectAll',
      label: () => t('editing.selectAll'),
      shortcuts: ['Ctrl+A'],
      edits: true,
      function: () => canvas.selectItems(),
    },
    {
      id: 'Weft.Canvas.Rename',
      label: () => t('editing.rename'),
      icon: 'pi pi-pencil',
      shortcuts: ['F2'],
      enabled: () => nodesAndGroups().length === 1,
      function: () => renameItem(canvas, nodesAndGroups()[0]),
    },
    {
      id: 'Comfy.Canvas.ToggleSelectedNodes.Mute',
      label: () => t('editing.mute'),
      icon: 'pi pi-volume-off',
      shortcuts: ['Ctrl+M'],
      ...modeCommand(NodeMode.Muted),
    },
    {
      id: 'Comfy.Canvas.ToggleSelectedNodes.Bypass',
      label: () => t('editing.bypass'),
      icon: 'pi pi-forward',
      shortcuts: ['Ctrl+B'],
      ...modeCommand(NodeMode.Bypassed),
    },
    {
      id: 'Comfy.Canvas.ToggleSelected.Pin',
      label: () => t('editing.pin'),
      shortcuts: ['P'],
      ...pinCommand(nodesAndGroups),
    },
    {
      id: 'Comfy.Canvas.ToggleSelectedNodes.Pin',
      label: () => t('editing.pinNodes'),
      ...pinCommand(() => selection.nodes),
    },
    ...shapeCommands(),
    {
      id: 'Comfy.Canvas.DeleteSelectedItems',
      label: () => t('editing.delete'),
      icon: 'pi pi-trash',
      shortcuts: ['Delete', 'Backspace'],
      enabled: () => !selection.items.every(isPinned),
      function: () => edit(() => canvas.deleteSelected()),
    },
  ]
}
