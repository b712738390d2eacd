import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LGraphGroup, type GraphItem, type Point, type Size } from '@/graph'
import { fitGroup, withGroupContents } from '@/graph/edits'
import { containsRect } from '@/base/geometry'
import { useCommands, type Command } from '@/stores/commands/commands'
import { isOnItem, useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { availableItems, useMainMenu } from '@/stores/commands/menus'
import { edit } from '@/stores/editing/edit'
import { insertionPoint } from '@/stores/editing/placing'
import { useSelection } from '@/stores/editing/selection'
import { useSettings } from '@/stores/settings/settings'

const GROUP = 'Comfy.Graph.GroupSelectedNodes'
const FIT = 'Comfy.Graph.FitGroupToContents'
const SELECT_CONTENTS = 'Weft.Graph.SelectGroupContents'
const EMPTY_SIZE: Size = [400, 260]

function contentsOf(group: LGraphGroup): GraphItem[] {
  return [...withGroupContents([group])].filter((item) => item !== group)
}

/** Adds a group, once `shape` has given it its box, and selects it. */
function addGroup(canvas: LGraphCanvas, shape: (group: LGraphGroup) => void): void {
  const { graph } = canvas
  const group = new LGraphGroup(t('groups.untitled'))
  shape(group)
  edit(() => {
    graph.add(group)
    // It is painted under the groups that it holds, so that they stay clear.
    const inner = graph.groups.findIndex((other) =>
      containsRect(group.boundingRect, other.boundingRect),
    )
    graph.groups.splice(inner, 0, graph.groups.pop()!)
    canvas.selectItems([group])
  })
}

function addEmptyGroup(canvas: LGraphCanvas, pos: Point): void {
  addGroup(canvas, (group) => Object.assign(group, { pos, size: [...EMPTY_SIZE] }))
}

function groupCommands(canvas: LGraphCanvas): Command[] {
  const selection = useSelection()
  const padding = useSettings().define<number>({
    id: 'Comfy.GroupSelectedNodes.Padding',
    section: 'canvas/groups',
    name: () => t('groups.padding'),
    type: 'slider',
    attrs: { min: 0, max: 100, step: 1 },
    defaultValue: 10,
  })
  const fit = (group: LGraphGroup, items: Iterable<GraphItem>): void =>
    fitGroup(group, items, Math.max(0, Number(padding.value) || 0))
  const unpinned = (): LGraphGroup[] => selection.groups.filter((group) => !group.pinned)
  return [
    {
      id: GROUP,
      label: () => t('groups.group'),
      icon: 'pi pi-objects-column',
      shortcuts: ['Ctrl+G'],
      enabled: () => selection.items.length > 0,
      function: () => addGroup(canvas, (group) => fit(group, selection.items)),
    },
    {
      id: FIT,
      label: () => t('groups.fit'),
      icon: 'pi pi-arrow-down-left-and-arrow-up-right-to-center',
      enabled: () => unpinned().length > 0,
      function() {
        // Inner groups go first, so that the outer ones close in on their new size.
        const plan = unpinned()
          .map((group) => ({ group, contents: contentsOf(group) }))
          .sort((a, b) => a.contents.length - b.contents.length)
        edit(() => plan.forEach(({ group, contents }) => fit(group, contents)))
      },
    },
    {
      id: SELECT_CONTENTS,
      label: () => t('groups.selectContents'),
      enabled: () => selection.groups.length > 0,
      function: () => canvas.selectItems(selection.groups.flatMap(contentsOf)),
    },
  ]
}

export function install({ canvas }: Editor): void {
  useCommands().register(...groupCommands(canvas))
  useMainMenu().add(['Nodes'], [GROUP], 25)

  const menus = useContextMenus()
  menus.add((hit) => {
    if (hit.kind !== 'background') return undefined
    const pos = insertionPoint()
    const addEmpty = {
      content: t('groups.add'),
      callPoint: 'onGroupAdd',
      callback: () => addEmptyGroup(canvas, pos),
    }
    return [addEmpty, ...availableItems(GROUP)]
  }, 0)
  menus.add((hit) => hit.kind === 'group' && availableItems(FIT, SELECT_CONTENTS), 5)
  menus.add((hit) => isOnItem(hit) && availableItems(GROUP), 14)
  menus.addToToolbox(GROUP, 20)
  menus.addToToolbox(FIT, 20)
}
