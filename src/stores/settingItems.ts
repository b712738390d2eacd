/** Menu items that show a setting and change it. */
import { toValue } from 'vue'
import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { useDialogs } from './dialogs'
import { t } from './i18n'
import { useSettings } from './settings'

const nameOf = (id: string): string => toValue(useSettings().definitions.get(id)?.name) ?? id

/** Switches between two values, by default those of a boolean. */
export function toggleItem(id: string, on: unknown = true, off: unknown = false): MenuItem {
  const settings = useSettings()
  const checked = settings.get(id) !== off
  return {
    content: escapeHtml(nameOf(id)),
    checked,
    callback: () => void settings.set(id, checked ? off : on),
  }
}

export function choiceItems(id: string, choices: [value: unknown, label: string][]): MenuItem[] {
  const settings = useSettings()
  return choices.map(([value, label]) => ({
    content: escapeHtml(label),
    checked: settings.get(id) === value,
    callback: () => void settings.set(id, value),
  }))
}

async function askForNumber(id: string): Promise<void> {
  const settings = useSettings()
  const { min = 0, max = Number.MAX_SAFE_INTEGER } = settings.definitions.get(id)?.attrs ?? {}
  const isValid = (text: string): boolean => text.trim() !== '' && +text >= min && +text <= max
  const answer = await useDialogs().prompt({
    title: nameOf(id),
    defaultValue: String(settings.get(id)),
    check: (text) => (isValid(text) ? undefined : t('shell.numberBetween', { min, max })),
  })
  if (answer !== null) await settings.set(id, Number(answer))
}

export function numberItem(id: string): MenuItem {
  return {
    content: `${escapeHtml(nameOf(id))}…`,
    shortcut: String(useSettings().get(id)),
    callback: () => void askForNumber(id),
  }
}
