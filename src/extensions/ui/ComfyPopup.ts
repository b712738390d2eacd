import { keepInWindow } from '@/canvas/keepInWindow'
import { $el, applyClasses, prop, type ClassList } from './element'

export interface PopupOptions {
  /** The element under which it opens. */
  target: HTMLElement
  container?: HTMLElement
  classList?: ClassList
  /** Whether a press on the target is left to the target, and does not close the popup. */
  ignoreTarget?: boolean
  closeOnEscape?: boolean
  /** The edge of the target that it lines up with. */
  horizontal?: 'left' | 'right'
}

export class ComfyPopup extends EventTarget {
  readonly element = $el('div.comfyui-popup')
  declare open: boolean
  declare children: Node[]
  declare classList: ClassList
  private listening?: AbortController

  constructor(
    private readonly options: PopupOptions,
    ...children: Node[]
  ) {
    super()
    ;(options.container ?? document.body).append(this.element)
    prop(this, 'open', false, (isOpen, wasOpen) => isOpen !== wasOpen && this.announce())
    prop(this, 'children', children, () => this.update())
    prop(this, 'classList', options.classList ?? '', () => this.update())
    this.update()
  }

  toggle(): void {
    this.open = !this.open
  }

  update(): void {
    const { element, options } = this
    element.replaceChildren(...this.children)
    applyClasses(element, this.classList, 'comfyui-popup', this.open ? 'open' : '')
    if (!this.open) return
    const { left, right, bottom } = options.target.getBoundingClientRect()
    const x = options.horizontal === 'right' ? right - element.offsetWidth : left
    keepInWindow(element, x, bottom)
  }

  private announce(): void {
    this.update()
    this.listening?.abort()
    if (this.open) this.listen()
    this.dispatchEvent(new CustomEvent(this.open ? 'open' : 'close'))
    this.dispatchEvent(new CustomEvent('change'))
  }

  private listen(): void {
    const { target, ignoreTarget = true, closeOnEscape = true } = this.options
    this.listening = new AbortController()
    const options = { signal: this.listening.signal, capture: true }
    const closeIfOutside = (event: Event): void => {
      const path = event.composedPath()
      this.open = path.includes(this.element) || (ignoreTarget && path.includes(target))
    }
    addEventListener('pointerdown', closeIfOutside, options)
    if (closeOnEscape)
      addEventListener('keydown', ({ key }) => (this.open = key !== 'Escape'), options)
  }
}
