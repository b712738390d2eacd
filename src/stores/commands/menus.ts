import { defineStore } from 'pinia'
import { escapeHtml, type MenuItem, type MenuValue } from '@/canvas/menu/ContextMenu'
import { labelOf, useCommands } from './commands'
import { packText, t } from '../text/i18n'

/** The main menu's own submenus, in order. Their names are under `shell.menu` in `locales/`. */
const SUBMENUS = ['Workflow', 'Edit', 'Nodes', 'View', 'Run', 'Server', 'Help']

interface Section {
  path: string[]
  items(): MenuValue[]
  order: number
  commandIds: string[]
}

const submenuName = (name: string): string =>
  SUBMENUS.includes(name) ? t(`shell.menu.${name}`) : (packText('menuLabels', name) ?? name)

export function commandItem(id: string): MenuItem {
  const commands = useCommands()
  const command = commands.byId.get(id)
  return {
    content: escapeHtml(command ? labelOf(command) : id),
    shortcut: commands.shortcutOf(id),
    checked: command?.active?.(),
    disabled: !commands.isEnabled(id),
    callback: () => void commands.execute(id),
  }
}

/** The items of those commands that can be used now. */
export function availableItems(...ids: string[]): MenuItem[] {
  return ids.filter(useCommands().isEnabled).map(commandItem)
}

/** Its items are made when it opens. */
export function submenuItem(label: string, items: () => MenuValue[]): MenuItem {
  return {
    content: escapeHtml(label),
    submenu: {
      get options() {
        return items()
      },
    },
  }
}

/** Puts a separator between the lists that have anything in them. */
export function separated(lists: MenuValue[][]): MenuValue[] {
  return lists
    .filter((list) => list.length)
    .flatMap((list, index) => (index ? [null, ...list] : list))
}

/** The items of sorted sections. Those of the same order are joined, and the others separated. */
export function joinByOrder(sections: { order: number; items: MenuValue[] }[]): MenuValue[] {
  const orders = [...new Set(sections.map(({ order }) => order))]
  return separated(
    orders.map((wanted) => sections.flatMap(({ order, items }) => (order === wanted ? items : []))),
  )
}

function itemsOf(sections: Section[], depth: number, first: string[] = []): MenuValue[] {
  const names = new Set([...first, ...sections.flatMap(({ path }) => path[depth] ?? [])])
  const submenus = [...names].map((name) => ({
    content: escapeHtml(submenuName(name)),
    submenu: {
      options: itemsOf(
        sections.filter(({ path }) => path[depth] === name),
        depth + 1,
      ),
    },
  }))
  const own = sections.filter(({ path }) => path.length === depth)
  return separated([
    submenus,
    joinByOrder(own.map(({ order, items }) => ({ order, items: items() }))),
  ])
}

export const useMainMenu = defineStore('mainMenu', () => {
  const sections: Section[] = []

  /**
   * Adds a section under a path of submenus, such as `['Edit']`: the ids of commands, or a function
   * that makes its items. A lower `order` comes first.
   */
  function add(path: string[], contents: string[] | (() => MenuValue[]), order = 50): void {
    const items = Array.isArray(contents) ? () => contents.map(commandItem) : contents
    sections.push({ path, items, order, commandIds: Array.isArray(contents) ? contents : [] })
    sections.sort((a, b) => a.order - b.order)
  }

  /** The name of the submenu that has the command. */
  function submenuOf(id: string): string | undefined {
    const name = sections.find(({ commandIds }) => commandIds.includes(id))?.path[0]
    return name && submenuName(name)
  }

  return { add, submenuOf, items: (): MenuValue[] => itemsOf(sections, 0, SUBMENUS) }
})
