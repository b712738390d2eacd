import { defineStore } from 'pinia'
import { escapeHtml, type MenuItem, type MenuValue } from '@/canvas/menu/ContextMenu'
import { labelOf, useCommands } from './commands'
import { t } from './i18n'

/** The main menu's own submenus, in order. Their names are under `shell.menu` in `locales/`. */
const SUBMENUS = ['Workflow', 'Edit', 'View', 'Run']

interface Section {
  path: string[]
  commandIds: string[]
  order: number
}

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

/** Puts a separator between the lists that have anything in them. */
export function separated(lists: MenuValue[][]): MenuValue[] {
  return lists
    .filter((list) => list.length)
    .flatMap((list, index) => (index ? [null, ...list] : list))
}

function itemsOf(sections: Section[], depth: number, first: string[] = []): MenuValue[] {
  const names = new Set([...first, ...sections.flatMap(({ path }) => path[depth] ?? [])])
  const submenus = [...names].map((name) => ({
    content: escapeHtml(first.includes(name) ? t(`shell.menu.${name}`) : name),
    submenu: {
      options: itemsOf(
        sections.filter(({ path }) => path[depth] === name),
        depth + 1,
      ),
    },
  }))
  const own = sections.filter(({ path }) => path.length === depth)
  return separated([submenus, ...own.map(({ commandIds }) => commandIds.map(commandItem))])
}

export const useMainMenu = defineStore('mainMenu', () => {
  const sections: Section[] = []

  /** Adds commands under a path of submenus, such as `['Edit']`, as a section. A lower `order` comes first. */
  function add(path: string[], commandIds: string[], order = 50): void {
    sections.push({ path, commandIds, order })
    sections.sort((a, b) => a.order - b.order)
  }

  return { add, items: (): MenuValue[] => itemsOf(sections, 0, SUBMENUS) }
})
