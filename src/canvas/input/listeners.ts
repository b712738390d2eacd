import { contained } from '@/base/containment'
import type { LGraphCanvas } from '../LGraphCanvas'
import { forgetTextWidths } from '../paint/text'
import { hover } from './hover'
import { watchFields } from './typedText'

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable ||
      target.matches('textarea, select, input:not([type=checkbox], [type=range], [type=button])'))
  )
}

/** The click that follows a tap would land on whatever menu or dialog the tap has just opened. */
export function withholdClick(event: TouchEvent): void {
  if (event.cancelable) event.preventDefault()
}

/** Each event goes through the canvas's own method, looked up anew: extensions wrap those. */
export function listen(canvas: LGraphCanvas): void {
  const { canvas: element, input } = canvas
  element.addEventListener('pointerdown', (event) => {
    element.focus({ preventScroll: true })
    // Text that stays selected elsewhere would be copied in place of the nodes.
    getSelection()?.removeAllRanges()
    if (event.isTrusted) element.setPointerCapture(event.pointerId)
    canvas.processMouseDown(event)
  })
  element.addEventListener('pointermove', (event) => canvas.processMouseMove(event))
  element.addEventListener('pointerup', (event) => canvas.processMouseUp(event))
  element.addEventListener('pointercancel', (event) => input.lose(event))
  element.addEventListener('lostpointercapture', (event) => input.lose(event))
  element.addEventListener('pointerleave', (event) => {
    if (!input.isPressed) hover(canvas, canvas.located(event), { kind: 'background' })
  })
  element.addEventListener('wheel', (event) => canvas.processMouseWheel(event), { passive: false })
  // Left alone, these would open the browser's menu, take focus from a field that a tap has just
  // opened, scroll with the middle button, or paste with it.
  for (const type of ['contextmenu', 'mousedown', 'mouseup', 'auxclick']) {
    element.addEventListener(type, (event) => event.preventDefault())
  }
  element.addEventListener('touchend', withholdClick)

  addEventListener('keydown', (event) => canvas.processKey(event), { capture: true })
  addEventListener('keyup', (event) => canvas.processKey(event), { capture: true })
  addEventListener('blur', () => {
    input.isSpaceHeld = false
    input.cancel()
  })
  document.fonts.addEventListener('loadingdone', () => {
    forgetTextWidths()
    canvas.setDirty(true, true)
  })
  watchSize(canvas)
  watchFields()
}

export function handleKey(canvas: LGraphCanvas, event: KeyboardEvent): void {
  const { input, canvas: element, selection } = canvas
  const isDown = event.type === 'keydown'
  const callback = isDown ? 'onKeyDown' : 'onKeyUp'
  const isForGraph = event.target === element || event.target === document.body
  if (isForGraph)
    for (const node of selection.nodes) contained(callback, () => node[callback]?.(event))
  if (event.key === ' ') {
    input.isSpaceHeld = isDown && isForGraph
    if (!input.gesture) element.style.cursor = input.onlyPans ? 'grab' : ''
  } else if (event.key === 'Escape' && isDown && input.isPressed) {
    event.stopPropagation()
    input.cancel()
  }
}

/** Gives the canvas one pixel for each device pixel, which is what keeps it sharp. */
function watchSize(canvas: LGraphCanvas): void {
  const observer = new ResizeObserver(([entry]) => {
    const { width, height } = entry.contentRect
    const exact = entry.devicePixelContentBoxSize?.[0]
    // An emulated screen reports its host's pixels, so the exact size is trusted only if it is near.
    const pixels = (cssSize: number, reported = Infinity): number => {
      const estimate = Math.round(cssSize * devicePixelRatio)
      return Math.abs(reported - estimate) <= 1 ? reported : estimate
    }
    canvas.setSize(
      [width, height],
      [pixels(width, exact?.inlineSize), pixels(height, exact?.blockSize)],
    )
  })
  const observe = (): void => {
    observer.disconnect()
    observer.observe(canvas.canvas)
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', observe, {
      once: true,
    })
  }
  observe()
}
