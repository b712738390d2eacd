/** The elements of a menu's items. */
import DOMPurify from 'dompurify'
import type { MenuItem, MenuValue } from './ContextMenu'

/** Extensions read an entry's item from its `value`. */
export type Entry = HTMLElement & { value?: MenuValue }

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties)
}

export const isItem = (value: MenuValue | undefined): value is MenuItem =>
  typeof value === 'object' && value !== null

/** As HTML. */
export const nameOf = (value: MenuValue): string =>
  isItem(value) ? String(value.content ?? '') : escapeHtml(String(value ?? ''))

export function createEntry(name: string, value: MenuValue): Entry {
  const entry: Entry = create('div', { className: 'litemenu-entry submenu' })
  if (value == null) {
    entry.classList.add('separator')
    return entry
  }
  const item = isItem(value) ? value : {}
  const html = String(item.title ?? name ?? '')
  entry.innerHTML = html.includes('<') ? DOMPurify.sanitize(html) : html
  entry.value = value
  if (item.className) entry.className += ` ${item.className}`
  if (item.submenu || item.has_submenu) entry.classList.add('has_submenu')
  if (item.disabled) entry.classList.add('disabled')
  describeEntry(entry, value)
  return entry
}

/** Apart from `createEntry`, since an extension may have replaced the `addItem` that calls that. */
export function describeEntry(entry: HTMLElement, value: MenuValue): void {
  if (entry.role || !entry.classList.contains('litemenu-entry')) return
  if (value == null) {
    entry.role = 'separator'
    return
  }
  const { checked, shortcut, disabled } = isItem(value) ? value : ({} as MenuItem)
  entry.dataset.value = isItem(value) ? entry.textContent : value
  entry.role = checked === undefined ? 'menuitem' : 'menuitemradio'
  if (checked !== undefined) entry.ariaChecked = String(checked)
  if (shortcut) entry.dataset.shortcut = shortcut
  if (disabled) entry.ariaDisabled = 'true'
}
