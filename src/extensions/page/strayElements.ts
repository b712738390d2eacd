/**
 * Older packs put an element in the page's body and place it by the context's transform, which is
 * right only for a canvas in the page's corner. Such an element is shifted by our canvas's place.
 */
import { useResizeObserver } from '@vueuse/core'
import { afterPackPaint, beforePackPaint } from '@/canvas/lifecycle'
import { canvas } from '../editor'

const SHIFT = 'var(--weft-canvas-left) var(--weft-canvas-top)'

export function placeStrayElements(): void {
  const { ctx: context, canvas: element } = canvas
  const [getTransform, getBox] = [
    context.getTransform.bind(context),
    element.getBoundingClientRect.bind(element),
  ]
  const restyled = new MutationObserver(() => {})
  let [isPainting, hasReadTransform, hasReadOrigin, isFollowing] = [false, false, false, false]

  function followOrigin(): void {
    const publish = (): void => {
      const { left, top } = getBox()
      document.body.style.setProperty('--weft-canvas-left', `${left}px`)
      document.body.style.setProperty('--weft-canvas-top', `${top}px`)
    }
    isFollowing = true
    publish()
    useResizeObserver(element, publish)
  }

  context.getTransform = () => {
    if (isPainting && !hasReadTransform) {
      hasReadTransform = true
      restyled.observe(document.body, { subtree: true, attributeFilter: ['style'] })
    }
    return getTransform()
  }
  // A pack that asks where the canvas is has made up for it already.
  element.getBoundingClientRect = () => {
    const box = getBox()
    for (const side of isPainting ? (['left', 'top', 'x', 'y'] as const) : []) {
      const value = box[side]
      Object.defineProperty(box, side, { get: () => ((hasReadOrigin = true), value) })
    }
    return box
  }

  beforePackPaint.on(() => {
    isPainting = true
    hasReadOrigin = false
  })
  afterPackPaint.on(() => {
    isPainting = false
    if (!hasReadTransform) return
    hasReadTransform = false
    const records = restyled.takeRecords()
    restyled.disconnect()
    for (const { target } of hasReadOrigin ? [] : records) {
      if (!(target instanceof HTMLElement) || target.parentNode !== document.body) continue
      if (!isFollowing) followOrigin()
      target.style.translate ||= SHIFT
    }
  })
}
