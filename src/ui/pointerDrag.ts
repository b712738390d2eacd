import type { Point } from '@/graph'

export interface Drag {
  move(event: PointerEvent): void
  end(): void
  /** After Escape, a second finger or a lost pointer. */
  cancel(): void
}

/** Follows the pointer of a press until it lifts. Exactly one of `end` and `cancel` is called. */
export function followDrag(press: PointerEvent, drag: Drag): void {
  const listening = new AbortController()
  const options = { signal: listening.signal, capture: true }
  const finish = (outcome: 'end' | 'cancel'): void => {
    listening.abort()
    drag[outcome]()
  }
  const isOwn = ({ pointerId }: PointerEvent): boolean => pointerId === press.pointerId
  const escape = (event: KeyboardEvent): void => {
    event.stopImmediatePropagation()
    if (event.key === 'Escape') finish('cancel')
  }
  // A hand that rests beside a pen is no second finger.
  const otherPress = (): void => void (press.pointerType === 'touch' && finish('cancel'))

  ;(press.currentTarget as Element).setPointerCapture(press.pointerId)
  addEventListener('pointermove', (event) => isOwn(event) && drag.move(event), options)
  addEventListener('pointerup', (event) => isOwn(event) && finish('end'), options)
  addEventListener('pointercancel', (event) => isOwn(event) && finish('cancel'), options)
  addEventListener('pointerdown', otherPress, options)
  addEventListener('keydown', escape, options)
}

/** Where the pointer is in an element, from 0 to 1 on each axis, whatever scales the element. */
export function shareIn(element: Element, { clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = element.getBoundingClientRect()
  return [(clientX - left) / width, (clientY - top) / height]
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

/** The step that an arrow key asks for, tenfold with Shift. It claims the key. */
export function arrowStep(event: KeyboardEvent): Point | undefined {
  const arrow = ARROWS[event.key] as Point | undefined
  if (!arrow) return undefined
  event.preventDefault()
  const times = event.shiftKey ? 10 : 1
  return [arrow[0] * times, arrow[1] * times]
}
