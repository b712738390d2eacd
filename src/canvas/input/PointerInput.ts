import { contained } from '@/base/containment'
import { Emitter } from '@/base/Emitter'
import type { GraphPointerEvent } from '@/graph/view'
import { pointOf, type Gesture, type Press } from '../gestures/Gesture'
import { hitTest, nodeOfHit } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { autoPanStep } from './autoPan'
import { Fingers } from './Fingers'
import { hover } from './hover'
import { interpretPress, localPoint } from './presses'

/** How far a pointer may wander, in CSS pixels, before a click becomes a drag. */
const DRIFT = { mouse: 4, touch: 10 }
const DOUBLE_CLICK_MS = 400
const LONG_PRESS_MS = 500

function hasDrifted(a: PointerEvent, b: PointerEvent): boolean {
  const allowed = a.pointerType === 'touch' ? DRIFT.touch : DRIFT.mouse
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) > allowed
}

/** Turns pointer events into clicks, double clicks, long presses and gestures. */
export class PointerInput {
  gesture?: Gesture
  /** When a gesture starts or finishes. */
  readonly changed = new Emitter()
  /** Held like this, Space makes every drag a pan. */
  isSpaceHeld = false

  readonly fingers: Fingers
  private held?: { down: GraphPointerEvent; press?: Press }
  private latest?: GraphPointerEvent
  private lastClick?: PointerEvent
  private longPressTimer?: number
  private autoPanFrame?: number

  constructor(private readonly canvas: LGraphCanvas) {
    this.fingers = new Fingers(canvas)
  }

  get onlyPans(): boolean {
    return this.isSpaceHeld || this.canvas.options.locked
  }

  get isPressed(): boolean {
    return this.held !== undefined
  }

  down(event: GraphPointerEvent): void {
    const { canvas } = this
    this.cancel()
    this.fingers.down(event)
    if (this.fingers.arePinching) return

    const hit = hitTest(canvas, pointOf(event))
    const node = nodeOfHit(hit)
    if (node && event.button === 0 && !this.onlyPans) canvas.bringToFront(node)
    const press = interpretPress(canvas, event, hit, this.onlyPans)
    this.held = { down: event, press }
    if (press.immediately) this.begin(press.immediately)
    else if (event.pointerType === 'touch') {
      this.longPressTimer = window.setTimeout(() => {
        this.cancel()
        canvas.host.showMenu(hit, event)
      }, LONG_PRESS_MS)
    }
  }

  move(event: GraphPointerEvent): void {
    this.fingers.move(event)
    if (this.fingers.arePinching) return
    this.tellCaptor('onMouseMove', event)
    const { held } = this
    if (!held) return hover(this.canvas, event, hitTest(this.canvas, pointOf(event)))
    if (event.pointerId !== held.down.pointerId) return
    if (held.press && hasDrifted(held.down, event)) this.begin(held.press.drag?.())
    this.latest = event
    this.gesture?.move(event)
    if (this.gesture?.autoPans) this.autoPanFrame ??= requestAnimationFrame(() => this.autoPan())
  }

  up(event: GraphPointerEvent): void {
    this.fingers.up(event)
    this.tellCaptor('onMouseUp', event)
    if (event.pointerId !== this.held?.down.pointerId) return
    const { gesture, press } = this.release()
    if (gesture) gesture.end?.(event)
    else if (press) this.click(press, event)
    this.canvas.node_widget = null
    if (event.button !== 1) this.canvas.host.settle()
  }

  /** The browser took the pointer away. */
  lose(event: PointerEvent): void {
    this.fingers.up(event)
    if (event.pointerId === this.held?.down.pointerId) this.cancel()
  }

  /** Drops the press or gesture under way, with no effect on the graph. */
  cancel(): void {
    if (this.held) this.release().gesture?.cancel?.()
  }

  private tellCaptor(callback: 'onMouseMove' | 'onMouseUp', event: GraphPointerEvent): void {
    const { node_capturing_input: node, node_over } = this.canvas
    const hearsAnyway = node === node_over && !this.held
    if (node && !hearsAnyway)
      contained(callback, () => node[callback]?.(event, localPoint(node, event), this.canvas))
  }

  private begin(gesture: Gesture | undefined): void {
    clearTimeout(this.longPressTimer)
    if (this.held) this.held.press = undefined
    this.gesture = gesture
    this.canvas.canvas.style.cursor = gesture?.cursor ?? ''
    this.changed.emit()
  }

  private release(): { gesture?: Gesture; press?: Press } {
    const released = { gesture: this.gesture, press: this.held?.press }
    this.held = undefined
    this.begin(undefined)
    return released
  }

  private click(press: Press, event: GraphPointerEvent): void {
    const last = this.lastClick
    const isSecond =
      last?.button === event.button &&
      event.timeStamp - last.timeStamp < DOUBLE_CLICK_MS &&
      !hasDrifted(last, event)
    this.lastClick = isSecond ? undefined : event
    if (isSecond && press.doubleClick) press.doubleClick(event)
    else press.click?.(event)
  }

  private autoPan(): void {
    this.autoPanFrame = undefined
    if (!this.gesture?.autoPans || !this.latest || !autoPanStep(this.canvas, this.latest)) return
    this.move(this.canvas.located(this.latest))
  }
}
