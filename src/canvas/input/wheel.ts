import type { LGraphCanvas } from '../LGraphCanvas'

/** From this many pixels, an event is a notch of a wheel rather than part of a swipe or pinch. */
const NOTCH = 50
/** A pinch arrives as small steps with Ctrl held. */
const PINCH_PER_NOTCH = 10
const PIXELS_PER_LINE = 33

export function handleWheel(canvas: LGraphCanvas, event: WheelEvent): void {
  event.preventDefault()
  const { ds, options } = canvas
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE
  const [dx, dy] = [event.deltaX * unit, event.deltaY * unit]
  const isZoomKeyHeld = event.ctrlKey || event.metaKey
  if (!isZoomKeyHeld && options.wheel === 'panning') {
    return event.shiftKey && !dx ? ds.pan(-dy, 0) : ds.pan(-dx, -dy)
  }
  const notches =
    Math.abs(dy) >= NOTCH ? Math.sign(dy) : dy / (isZoomKeyHeld ? PINCH_PER_NOTCH : NOTCH)
  ds.changeScale(ds.scale * options.zoomSpeed ** -notches, canvas.toCanvasPoint(event))
}
