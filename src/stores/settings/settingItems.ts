/** Menu items that show a setting and change it. */
import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { choicesOf, nameOf, useSettings } from './settings'

/** Switches between two values, by default those of a boolean. */
export function toggleItem(id: string, on: unknown = true, off: unknown = false): MenuItem {
  const settings = useSettings()
  const checked = settings.get(id) !== off
  return {
    content: escapeHtml(nameOf(settings.definitions.get(id)!)),
    checked,
    callback: () => void settings.set(id, checked ? off : on),
  }
}

export function choiceItems(id: string): MenuItem[] {
  const settings = useSettings()
  return choicesOf(settings.definitions.get(id)!).map(({ value, text }) => ({
    content: escapeHtml(text),
    checked: settings.get(id) === value,
    callback: () => void settings.set(id, value),
  }))
}
