import { matchesFilter } from '@/base/searchTerms'
import { labelOf, useCommands, type Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'

/** The submenu that has the command, or for one that no menu has, what it acts on. */
export function groupOf({ id }: Command): string {
  if (/^Workspace\.Toggle(SidebarTab|BottomPanelTab)/.test(id)) return t('shell.sidebar')
  const submenu = useMainMenu().submenuOf(id)
  return submenu ?? (/\.(Canvas|Graph)\./.test(id) ? t('settings.canvas') : t('settings.other'))
}

/** Those whose label begins with the query come first, then those whose label has its words. */
export function findCommands(query: string): Command[] {
  const commands = useCommands()
  const rankOf = (label: string): number =>
    label.toLowerCase().startsWith(query.trim().toLowerCase())
      ? 0
      : matchesFilter(label, query)
        ? 1
        : 2
  return [...commands.byId.values()]
    .map((command) => ({ command, label: labelOf(command) }))
    .filter(({ command, label }) => {
      const words = [label, groupOf(command), command.id, ...commands.shortcutsOf(command.id)]
      return matchesFilter(words.join(' '), query)
    })
    .sort((a, b) => rankOf(a.label) - rankOf(b.label) || a.label.localeCompare(b.label))
    .map(({ command }) => command)
}
