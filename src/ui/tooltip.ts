import type { Directive, DirectiveBinding } from 'vue'

/** The forms that PrimeVue's directive takes, since packs' components use it too. */
type Tip = string | { value?: string; showDelay?: number } | undefined
type Binding = DirectiveBinding<Tip, (typeof SIDES)[number]>

const SIDES = ['left', 'right', 'top', 'bottom'] as const
const DELAY_MS = 400
const GAP = 6

const bindings = new WeakMap<Element, Binding>()
let current:
  { owner: HTMLElement; timer: number; bubble?: HTMLElement; stopFloating?: () => void } | undefined

const textOf = ({ value: tip }: Binding): string =>
  (typeof tip === 'object' ? tip?.value : tip) ?? ''

function hide(): void {
  clearTimeout(current?.timer)
  current?.stopFloating?.()
  current?.bubble?.remove()
  current = undefined
  removeEventListener('keydown', hide, true)
}

async function show(): Promise<void> {
  const wanted = current
  const { float } = await import('./floating')
  const binding = current && bindings.get(current.owner)
  if (!current || current !== wanted || !binding || !textOf(binding)) return
  const bubble = Object.assign(document.createElement('div'), {
    role: 'tooltip',
    className: 'tooltip',
    textContent: textOf(binding),
  })
  const placement = SIDES.find((side) => binding.modifiers[side]) ?? 'bottom'
  current.bubble = document.body.appendChild(bubble)
  current.stopFloating = float(bubble, { anchor: current.owner, placement, gap: GAP })
}

function showSoon(this: HTMLElement, event: Event): void {
  const isTouch = event instanceof PointerEvent && event.pointerType === 'touch'
  if (isTouch || (event.type === 'focus' && !this.matches('button:focus-visible'))) return
  hide()
  const tip = bindings.get(this)?.value
  const delay = (typeof tip === 'object' ? tip?.showDelay : undefined) ?? DELAY_MS
  current = { owner: this, timer: window.setTimeout(() => show().catch(console.warn), delay) }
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
    if (current?.owner !== element || !current.bubble) return
    if (textOf(binding)) current.bubble.textContent = textOf(binding)
    else hide()
  },
  beforeUnmount(element) {
    if (current?.owner === element) hide()
  },
}
