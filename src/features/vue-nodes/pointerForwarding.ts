import { useEventListener } from '@vueuse/core'
import type { Ref } from 'vue'
import { hover } from '@/canvas/input/hover'
import { isTextField, withholdClick } from '@/canvas/input/listeners'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'

/** The pointer is an element's own in a text area or the like, and in a field that has the caret. */
function keepsPointer({ target }: Event): boolean {
  const isTyping = target === document.activeElement && isTextField(target)
  return isTyping || (target as Element).closest('.dom-widget') !== null
}

/**
 * Hands presses on controls to the canvas, so that clicking, stepping, scrubbing and dragging have
 * one implementation. Keys and assistive technology work the controls themselves.
 */
export function forwardPointer(
  canvas: LGraphCanvas,
  layer: Readonly<Ref<HTMLElement | null>>,
): void {
  const element = canvas.canvas
  let wasForwarded = false

  function press(event: PointerEvent): void {
    wasForwarded = !keepsPointer(event)
    if (!wasForwarded) return
    event.stopPropagation()
    element.focus({ preventScroll: true })
    if (event.isTrusted) element.setPointerCapture(event.pointerId)
    canvas.processMouseDown(event)
  }

  /** The control must not also act on a press that the canvas has had. A key's click counts 0. */
  function swallow(event: MouseEvent): void {
    if (!wasForwarded || (event.type === 'click' && event.detail === 0)) return
    event.preventDefault()
    event.stopPropagation()
  }

  useEventListener(layer, 'pointerdown', press, { capture: true })
  useEventListener(layer, ['mousedown', 'click', 'contextmenu'], swallow, { capture: true })
  useEventListener(layer, 'touchend', (event) => wasForwarded && withholdClick(event))
  useEventListener(layer, 'pointermove', (event) => {
    if (!keepsPointer(event)) canvas.processMouseMove(event)
  })
  useEventListener(layer, 'pointerleave', (event) => {
    if (event.relatedTarget !== element && !canvas.input.isPressed)
      hover(canvas, canvas.located(event), { kind: 'background' })
  })
}
