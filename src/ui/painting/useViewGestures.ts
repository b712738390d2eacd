import { useEventListener } from '@vueuse/core'
import type { Ref } from 'vue'
import type { Point } from '@/graph'
import { centreOf, clamp, distance, rectBetween } from '@/base/geometry'
import type { View } from './useView'

const ZOOM_PER_WHEEL_PIXEL = 0.002
/** A pinch on a touch pad comes as a wheel with Ctrl, in far smaller amounts. */
const ZOOM_PER_PINCH_PIXEL = 0.01
const LINE_HEIGHT = 30
const LARGEST_ZOOM_STEP = 0.3

/** The wheel zooms, and two fingers zoom and pan. */
export function useViewGestures(frame: Ref<HTMLElement | null>, view: View): void {
  const fingers = new Map<number, Point>()

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = frame.value!.getBoundingClientRect()
    return [clientX - left, clientY - top]
  }

  function pinch(event: PointerEvent): void {
    const before = fingers.get(event.pointerId)
    if (!before) return
    const now = pointOf(event)
    const other = [...fingers.values()].find((finger) => finger !== before)
    fingers.set(event.pointerId, now)
    if (!other) return
    view.panBy((now[0] - before[0]) / 2, (now[1] - before[1]) / 2)
    const factor = (distance(now, other) || 1) / (distance(before, other) || 1)
    view.zoomBy(factor, centreOf(rectBetween(now, other)))
  }

  function turn(event: WheelEvent): void {
    event.preventDefault()
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : LINE_HEIGHT)
    const step = -pixels * (event.ctrlKey ? ZOOM_PER_PINCH_PIXEL : ZOOM_PER_WHEEL_PIXEL)
    view.zoomBy(Math.exp(clamp(step, -LARGEST_ZOOM_STEP, LARGEST_ZOOM_STEP)), pointOf(event))
  }

  useEventListener(frame, 'wheel', turn, { passive: false })
  useEventListener(frame, 'pointerdown', (event) => {
    if (event.pointerType === 'touch') fingers.set(event.pointerId, pointOf(event))
  })
  useEventListener(frame, 'pointermove', pinch)
  useEventListener(['pointerup', 'pointercancel'], (event) => fingers.delete(event.pointerId))
}
