/**
 * The one menu: context menus, submenus and combo lists. Its element classes, its options and
 * `addItem` are known to extensions, which also wrap the constructor.
 */
import english from '@locales/en/canvas.json'
import DOMPurify from 'dompurify'
import { LiteGraph } from '@/graph'
import { clamp } from '@/graph/geometry'
import { messages } from '@/graph/messages'
import { handleMenuKey, highlight, matchesFilter } from './navigation'

const say = messages('canvas', english)
const WINDOW_MARGIN = 8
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
  has_submenu?: boolean
  submenu?: { options: MenuValue[]; callback?: MenuCallback; title?: string; filter?: boolean }
  callback?: MenuCallback
  /** Finishes the item's element, where markup in `content` would cost too much. */
  decorate?(entry: HTMLElement): void
}

/** A string is shown as text, and `null` is a separator. */
export type MenuValue = MenuItem | string | null

export interface MenuOptions {
  /** Says where the menu opens. */
  event?: Pick<MouseEvent, 'clientX' | 'clientY'>
  title?: string
  className?: string
  /** Adds a field that narrows a long list. */
  filter?: boolean
  parentMenu?: ContextMenu
  callback?: MenuCallback
  extra?: unknown
  onClose?(): void
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties)
}

/** Its fields are set in `open`, so that it also works on a wrapper's own `this`. */
export class ContextMenu {
  declare root: HTMLElement
  declare options: MenuOptions
  declare parentMenu?: ContextMenu
  declare current_submenu?: ContextMenu
  declare private opener: Element | null
  declare private listening: AbortController

  open(values: readonly MenuValue[], options: MenuOptions = {}): void {
    this.options = options
    this.parentMenu = options.parentMenu
    this.parentMenu?.current_submenu?.close()
    if (this.parentMenu) this.parentMenu.current_submenu = this
    this.opener = document.activeElement
    this.listening = new AbortController()

    const className = `litegraph litecontextmenu ${options.className ?? ''}`
    this.root = create('div', { className, role: 'menu', tabIndex: -1 })
    if (options.title)
      this.root.append(create('div', { className: 'litemenu-title', textContent: options.title }))
    const filter =
      options.filter && values.length >= MIN_ITEMS_TO_FILTER ? this.addFilter() : undefined
    for (const value of values)
      this.addItem(typeof value === 'string' ? value : (value?.content ?? ''), value, options)
    this.root.dataset.empty = say('noOptions')

    document.body.append(this.root)
    this.place()
    this.listen()
    highlight(this.root, this.root.querySelector('[aria-checked=true]'), 'center')
    ;(filter ?? this.root).focus({ preventScroll: true })
  }

  addItem(name: string, value: MenuValue, options: MenuOptions = this.options): HTMLElement {
    const entry = this.root.appendChild(create('div', { className: 'litemenu-entry submenu' }))
    if (value == null) {
      entry.classList.add('separator')
      return Object.assign(entry, { role: 'separator' })
    }
    const item: MenuItem = typeof value === 'string' ? { content: escapeHtml(value) } : value
    const html = String(item.title ?? item.content ?? name)
    entry.innerHTML = html.includes('<') ? DOMPurify.sanitize(html) : html
    entry.dataset.value = entry.textContent
    entry.role = item.checked === undefined ? 'menuitem' : 'menuitemradio'
    if (item.checked !== undefined) entry.ariaChecked = String(item.checked)
    if (item.shortcut) entry.dataset.shortcut = item.shortcut
    if (item.className) entry.className += ` ${item.className}`
    if (item.submenu || item.has_submenu) entry.classList.add('has_submenu')
    item.decorate?.(entry)
    if (item.disabled) {
      entry.classList.add('disabled')
      return Object.assign(entry, { ariaDisabled: 'true' })
    }
    entry.addEventListener('click', (event) => this.choose(entry, value, options, event))
    entry.addEventListener('pointerenter', (event) => {
      if (event.pointerType === 'touch') return
      this.current_submenu?.close()
      highlight(this.root, entry)
      if (item.submenu) this.choose(entry, value, options, event)
    })
    return entry
  }

  close(): void {
    this.current_submenu?.close()
    if (this.parentMenu?.current_submenu === this) this.parentMenu.current_submenu = undefined
    this.listening.abort()
    const hadFocus = this.root.contains(document.activeElement)
    this.root.remove()
    if (hadFocus && this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true })
    this.options.onClose?.()
  }

  getTopMenu(): ContextMenu {
    return this.parentMenu?.getTopMenu() ?? this
  }

  getFirstEvent(): MenuOptions['event'] {
    return this.getTopMenu().options.event
  }

  private choose(
    entry: HTMLElement,
    value: MenuItem | string,
    options: MenuOptions,
    event: MouseEvent,
  ): void {
    const item = typeof value === 'string' ? {} : value
    this.current_submenu?.close()
    highlight(this.root, entry)
    if (item.submenu) {
      const { options: values, callback, title, filter } = item.submenu
      return void openMenu(values, {
        parentMenu: this,
        callback,
        title,
        filter,
        extra: options.extra,
      })
    }
    const results = [options.callback, item.callback].map((callback) =>
      callback?.call(entry, value, options, event, this, options.extra),
    )
    if (!results.includes(true) && !this.current_submenu) this.getTopMenu().close()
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
      for (const entry of this.root.querySelectorAll<HTMLElement>('.litemenu-entry')) {
        entry.hidden = !matchesFilter(entry.dataset.value ?? '', input.value)
      }
      highlight(this.root, this.root.querySelector('.litemenu-entry:not([hidden])'))
    })
    return this.root.appendChild(input)
  }

  private place(): void {
    const { offsetWidth: width, offsetHeight: height } = this.root
    const beside = this.parentMenu?.root.querySelector('.highlighted')?.getBoundingClientRect()
    let [x, y] = [this.options.event?.clientX ?? 0, this.options.event?.clientY ?? 0]
    if (beside)
      [x, y] = [
        beside.right + width > innerWidth ? beside.left - width : beside.right,
        beside.top - 5,
      ]
    this.root.style.left = `${clamp(x, WINDOW_MARGIN, Math.max(WINDOW_MARGIN, innerWidth - width - WINDOW_MARGIN))}px`
    this.root.style.top = `${clamp(y, WINDOW_MARGIN, Math.max(WINDOW_MARGIN, innerHeight - height - WINDOW_MARGIN))}px`
  }

  private listen(): void {
    const { signal } = this.listening
    this.root.addEventListener('keydown', (event) => handleMenuKey(this, event))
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

/** Extensions call the constructor on a `this` of their own, which a class would refuse. */
function CallableMenu(
  this: ContextMenu,
  values: readonly MenuValue[],
  options?: MenuOptions,
): void {
  this.open(values, options)
}
CallableMenu.prototype = Object.assign(ContextMenu.prototype, { constructor: CallableMenu })

const namespace = Object.assign(LiteGraph, {
  ContextMenu: CallableMenu as unknown as MenuConstructor,
})

export function openMenu(values: readonly MenuValue[], options?: MenuOptions): ContextMenu {
  return new namespace.ContextMenu(values, options)
}
