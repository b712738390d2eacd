import type { ContextMenu } from './ContextMenu'
import { LongList } from './LongList'

const CHOOSABLE = '.litemenu-entry:not(.separator, .disabled, [hidden])'

export function highlight(
  root: HTMLElement,
  entry: Element | null | undefined,
  block: ScrollLogicalPosition = 'nearest',
): void {
  root.querySelector('.highlighted')?.classList.remove('highlighted')
  if (entry) LongList.of(root)?.reveal(entry)
  entry?.classList.add('highlighted')
  entry?.scrollIntoView({ block })
}

export function handleMenuKey(menu: ContextMenu, event: KeyboardEvent): void {
  // No key pressed in a menu is meant for the editor's shortcuts.
  event.stopPropagation()
  const entries = [...menu.root.querySelectorAll<HTMLElement>(CHOOSABLE)]
  const index = entries.findIndex((entry) => entry.classList.contains('highlighted'))
  const current = entries[index] as HTMLElement | undefined
  const isTyping = event.target instanceof HTMLInputElement

  if (event.key === 'ArrowDown') highlight(menu.root, entries[(index + 1) % entries.length])
  else if (event.key === 'ArrowUp') highlight(menu.root, entries.at(Math.max(index, 0) - 1))
  else if (event.key === 'Enter') current?.click()
  else if (event.key === 'ArrowRight' && current?.matches('.has_submenu')) current.click()
  else if (event.key === 'ArrowLeft' && menu.parentMenu && !isTyping) menu.close(event)
  else if (event.key === 'Escape') menu.close(event)
  else if (event.key === 'Tab') menu.close()
  else return
  event.preventDefault()
}
