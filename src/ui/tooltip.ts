import type { Directive, DirectiveBinding } from 'vue'
import { clamp } from '@/base/geometry'

/** The forms that PrimeVue's directive takes, since packs' components use it too. */
type Tip = string | { value?: string; showDelay?: number } | undefined
type Binding = DirectiveBinding<Tip, 'top' | 'bottom' | 'left' | 'right'>

const DELAY_MS = 400
const GAP = 6

const bindings = new WeakMap<Element, Binding>()
let current: { owner: HTMLElement; timer: number; bubble?: HTMLElement } | undefined

const textOf = ({ value: tip }: Binding): string =>
  (typeof tip === 'object' ? tip?.value : tip) ?? ''

function hide(): void {
  clearTimeout(current?.timer)
  current?.bubble?.remove()
  current = undefined
  removeEventListener('keydown', hide, true)
}

/** Beside the owner where asked, and on its other side if the window has no room there. */
function place(
  bubble: HTMLElement,
  owner: DOMRect,
  { top, left, right }: Binding['modifiers'],
): void {
  const { width, height } = bubble.getBoundingClientRect()
  const [above, below] = [owner.top - GAP - height, owner.bottom + GAP]
  let x = owner.left + (owner.width - width) / 2
  let y = (top && above >= 0) || below + height > innerHeight ? above : below
  if (left || right) {
    x = left ? owner.left - GAP - width : owner.right + GAP
    y = owner.top + (owner.height - height) / 2
  }
  bubble.style.translate = `${Math.round(clamp(x, GAP, innerWidth - width - GAP))}px ${Math.round(y)}px`
}

function show(): void {
  const binding = current && bindings.get(current.owner)
  if (!current || !binding || !textOf(binding)) return
  current.bubble ??= document.body.appendChild(document.createElement('div'))
  Object.assign(current.bubble, {
    role: 'tooltip',
    className: 'tooltip',
    textContent: textOf(binding),
  })
  place(current.bubble, current.owner.getBoundingClientRect(), binding.modifiers)
}

function showSoon(this: HTMLElement, event: Event): void {
  const isTouch = event instanceof PointerEvent && event.pointerType === 'touch'
  if (isTouch || (event.type === 'focus' && !this.matches('button:focus-visible'))) return
  hide()
  const tip = bindings.get(this)?.value
  const delay = (typeof tip === 'object' ? tip?.showDelay : undefined) ?? DELAY_MS
  current = { owner: this, timer: window.setTimeout(show, delay) }
  addEventListener('keydown', hide, true)
}

/** `v-tooltip`. PrimeVue's own would put all of its theme on the way to the first graph. */
export const tooltip: Directive<HTMLElement, Tip> = {
  mounted(element, binding) {
    bindings.set(element, binding)
    for (const type of ['pointerenter', 'focus']) element.addEventListener(type, showSoon)
    for (const type of ['pointerleave', 'pointerdown', 'blur']) element.addEventListener(type, hide)
  },
  updated(element, binding) {
    bindings.set(element, binding)
    if (current?.owner === element && current.bubble) show()
  },
  beforeUnmount(element) {
    if (current?.owner === element) hide()
  },
}
