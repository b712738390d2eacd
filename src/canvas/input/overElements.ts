/** What the canvas gets of the input on the elements that lie over it. */
import type { LGraphCanvas } from '../LGraphCanvas'

function scrolls(target: EventTarget): boolean {
  if (!(target instanceof Element) || target.scrollHeight <= target.clientHeight + 1) return false
  return /auto|scroll/.test(getComputedStyle(target).overflowY)
}

/** The wheel zooms the graph, unless an element has used it or has something to scroll. */
function forwardWheel(canvas: LGraphCanvas, event: WheelEvent): void {
  const path = event.composedPath()
  const inside = path.slice(0, path.indexOf(event.currentTarget!))
  const mayScroll = event.deltaY !== 0 && !event.ctrlKey && !event.metaKey
  if (!event.defaultPrevented && !(mayScroll && inside.some(scrolls)))
    canvas.processMouseWheel(event)
}

/** The middle button pans, and a second finger pinches unless it is on a pack's element. */
function forwardPress(canvas: LGraphCanvas, event: PointerEvent): void {
  const isFinger =
    event.pointerType === 'touch' && !(event.target as Element).closest('.weft-foreign')
  if (isFinger && event.isPrimary) return canvas.input.fingers.down(event)
  if (!isFinger && event.button !== 1) return
  event.preventDefault()
  canvas.canvas.setPointerCapture(event.pointerId)
  canvas.processMouseDown(event)
}

export function forwardInput(canvas: LGraphCanvas, root: HTMLElement): void {
  root.addEventListener('wheel', (event) => forwardWheel(canvas, event), { passive: false })
  root.addEventListener('pointerdown', (event) => forwardPress(canvas, event))
  root.addEventListener('pointermove', (event) => canvas.input.fingers.move(event))
  for (const type of ['pointerup', 'pointercancel'] as const)
    root.addEventListener(type, (event) => canvas.input.fingers.up(event))
}
