/**
 * The one menu: context menus, submenus and combo lists. Its element classes, its options and
 * `addItem` are known to extensions, which also wrap the constructor.
 */
import english from '@locales/en/canvas.json'
import { LiteGraph } from '@/graph'
import { messages } from '@/base/messages'
import { matchesFilter } from '@/base/searchTerms'
import { keepInWindow } from '../keepInWindow'
import { create, createEntry, describeEntry, isItem, nameOf, type Entry } from './entries'
import { LongList } from './LongList'
import { handleMenuKey, highlight } from './navigation'

export { escapeHtml } from './entries'

const say = messages('canvas', english)
/** A shorter list can be taken in at a glance. */
const MIN_ITEMS_TO_FILTER = 5

/** Return `true` to keep the menu open. */
type MenuCallback = (
  this: HTMLElement,
  value: MenuValue,
  options: MenuOptions,
  event: MouseEvent,
  menu: ContextMenu,
  extra?: unknown,
) => unknown

export interface MenuItem {
  /** HTML. Pass text through {@link escapeHtml}. */
  content?: string
  title?: string
  className?: string
  disabled?: boolean
  checked?: boolean
  shortcut?: string
  /** The static of `LGraphCanvas` under which extensions know the item's action. */
  callPoint?: string
  has_submenu?: boolean
  submenu?: Pick<
    MenuOptions,
    'callback' | 'title' | 'filter' | 'extra' | 'ignore_item_callbacks'
  > & {
    options: MenuValue[]
  }
  callback?: MenuCallback
}

/** A string is shown as text, and `null` is a separator. */
export type MenuValue = MenuItem | string | null

export interface MenuOptions {
  /** Says where the menu opens. */
  event?: Pick<MouseEvent, 'clientX' | 'clientY'>
  /** Says where, if there is no event. */
  left?: number
  top?: number
  title?: string
  className?: string
  /** Adds a field that narrows a long list. Lists of the class `dark`, as combos are, have one. */
  filter?: boolean
  parentMenu?: ContextMenu
  /** For every item, before the item's own. Its last argument is `node`, and theirs is `extra`. */
  callback?: MenuCallback
  node?: unknown
  extra?: unknown
  ignore_item_callbacks?: boolean
  /** Finishes the element of a string, since extensions rework only lists of plain strings. */
  decorate?(entry: HTMLElement, value: string): void
  onClose?(): void
}

const openMenus = new Set<ContextMenu>()

/** Its fields are set in `open`, so that it also works on a wrapper's own `this`. */
export class ContextMenu {
  declare root: HTMLElement
  declare options: MenuOptions
  declare parentMenu?: ContextMenu
  declare current_submenu?: ContextMenu
  /** True while a submenu is open. */
  declare lock: boolean
  /** The menu itself, where `this` is an extension's proxy for it. */
  declare private self: ContextMenu
  declare private opener: Element | null
  declare private listening: AbortController

  open(values: readonly MenuValue[], options: MenuOptions = {}): void {
    this.self = this
    this.options = options
    this.parentMenu = options.parentMenu
    this.parentMenu?.closeSubmenu()
    if (this.parentMenu) Object.assign(this.parentMenu, { current_submenu: this, lock: true })
    this.lock = false
    openMenus.add(this)
    this.opener = document.activeElement
    this.listening = new AbortController()

    const className = `litegraph litecontextmenu ${options.className ?? ''}`
    this.root = create('div', { className, role: 'menu', tabIndex: -1 })
    if (options.title)
      this.root.append(create('div', { className: 'litemenu-title', textContent: options.title }))
    const wantsFilter = options.filter ?? options.className === 'dark'
    const filter =
      wantsFilter && values.length >= MIN_ITEMS_TO_FILTER ? this.addFilter() : undefined
    for (const value of values) {
      const entry = this.addItem(nameOf(value), value ?? null, options) as HTMLElement | undefined
      if (entry) describeEntry(entry, value)
      if (entry && typeof value === 'string') options.decorate?.(entry, value)
    }
    this.root.dataset.empty = say('noOptions')

    LongList.attach(this.root)
    document.body.append(this.root)
    this.place()
    this.listen()
    highlight(this.root, this.root.querySelector('[aria-checked=true]'), 'center')
    ;(filter ?? this.root).focus({ preventScroll: true })
  }

  addItem(name: string, value: MenuValue, options: MenuOptions = this.options): HTMLElement {
    const entry = this.root.appendChild(createEntry(name, value))
    if (value != null && !entry.classList.contains('disabled'))
      entry.addEventListener('click', (event) => this.choose(entry, value, options, event))
    return entry
  }

  /** With no arguments, the menus that led to this one close too. */
  close(event?: Event, keepParent = event !== undefined): void {
    const { parentMenu } = this
    if (!openMenus.delete(this.self)) return
    this.closeSubmenu()
    if (parentMenu?.current_submenu === this.self)
      Object.assign(parentMenu, { current_submenu: undefined, lock: false })
    this.listening.abort()
    const hadFocus = this.root.contains(document.activeElement)
    this.root.remove()
    if (hadFocus && this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true })
    this.options.onClose?.()
    if (!keepParent) parentMenu?.close()
  }

  getTopMenu(): ContextMenu {
    return this.parentMenu?.getTopMenu() ?? this
  }

  getFirstEvent(): MenuOptions['event'] {
    return this.getTopMenu().options.event
  }

  private closeSubmenu(): void {
    this.current_submenu?.close(undefined, true)
  }

  private openSubmenu({ submenu }: MenuItem): void {
    if (!submenu) return
    const { options: values, extra = this.options.extra, ...rest } = submenu
    openMenu(values, { ...rest, extra, parentMenu: this.self })
  }

  private choose(
    entry: HTMLElement,
    value: MenuItem | string,
    options: MenuOptions,
    event: MouseEvent,
  ): void {
    const item = isItem(value) ? value : {}
    this.closeSubmenu()
    highlight(this.root, entry)
    const results = [
      options.callback?.call(entry, value, options, event, this.self, options.node),
      !options.ignore_item_callbacks &&
        item.callback?.call(entry, value, options, event, this.self, options.extra),
    ]
    this.openSubmenu(item)
    if (!results.includes(true) && !this.lock) this.close()
  }

  /** Heard on the root, so that it also serves the entries that extensions make. */
  private hover({ target, relatedTarget, pointerType }: PointerEvent): void {
    const entry = (target as Element).closest<Entry>('.litemenu-entry:not(.separator, .disabled)')
    if (!entry || pointerType === 'touch' || entry.contains(relatedTarget as Node | null)) return
    if (this.current_submenu && entry.classList.contains('highlighted')) return
    this.closeSubmenu()
    highlight(this.root, entry)
    if (isItem(entry.value)) this.openSubmenu(entry.value)
  }

  private addFilter(): HTMLInputElement {
    const text = say('filterOptions')
    const input = create('input', {
      className: 'comfy-context-menu-filter',
      placeholder: text,
      ariaLabel: text,
      spellcheck: false,
    })
    input.addEventListener('input', () => {
      this.root.style.width = `${this.root.offsetWidth}px`
      this.root.classList.toggle('is-filtered', input.value !== '')
      for (const entry of this.root.querySelectorAll<HTMLElement>('.litemenu-entry')) {
        entry.hidden = !matchesFilter(entry.dataset.value ?? '', input.value)
      }
      LongList.of(this.root)?.restart()
      highlight(this.root, this.root.querySelector('.litemenu-entry:not([hidden], .disabled)'))
    })
    this.root.classList.add('has-filter')
    return this.root.appendChild(input)
  }

  private place(): void {
    const { root } = this
    const { event, left = 0, top = 0 } = this.options
    const entry = this.parentMenu?.root.querySelector('.highlighted')?.getBoundingClientRect()
    if (!entry) return keepInWindow(root, event?.clientX ?? left, event?.clientY ?? top)
    const fitsRight = entry.right + root.offsetWidth <= innerWidth
    keepInWindow(root, fitsRight ? entry.right : entry.left - root.offsetWidth, entry.top - 5)
  }

  private listen(): void {
    const { signal } = this.listening
    this.root.addEventListener('keydown', (event) => handleMenuKey(this, event))
    this.root.addEventListener('pointerover', (event) => this.hover(event))
    this.root.addEventListener('contextmenu', (event) => event.preventDefault())
    if (this.parentMenu) return
    const closeIfOutside = ({ target }: Event): void => {
      if (!(target instanceof Element && target.closest('.litecontextmenu'))) this.close()
    }
    addEventListener('pointerdown', closeIfOutside, { signal, capture: true })
    addEventListener('wheel', closeIfOutside, { signal, capture: true })
  }
}

type MenuConstructor = new (values: readonly MenuValue[], options?: MenuOptions) => ContextMenu

/**
 * Extensions call the constructor on a `this` of their own, which a class would refuse. That may
 * be no menu at all, if their wrapper has kept its own prototype.
 */
function CallableMenu(
  this: unknown,
  values: readonly MenuValue[],
  options?: MenuOptions,
): ContextMenu {
  const menu = this instanceof ContextMenu ? this : new ContextMenu()
  menu.open(Object.values(values), options ?? {})
  return menu
}
CallableMenu.prototype = Object.assign(ContextMenu.prototype, { constructor: CallableMenu })

export const closeMenus = (): void => openMenus.forEach((menu) => menu.close())

const namespace = Object.assign(LiteGraph, {
  ContextMenu: CallableMenu as unknown as MenuConstructor,
  closeAllContextMenus: closeMenus,
})

/** The list is copied, since extensions add to it. */
export function openMenu(values: readonly MenuValue[], options: MenuOptions = {}): ContextMenu {
  return new namespace.ContextMenu([...values], options)
}
