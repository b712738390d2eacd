/** Places Weft's own tooltips and popovers. Floating UI comes with it, so load it on demand. */
import { autoUpdate, computePosition, flip, offset, shift, type Placement } from '@floating-ui/dom'
import { watchPostEffect, type Ref } from 'vue'
import type { Rect } from '@/base/geometry'
import { WINDOW_MARGIN } from '@/canvas/keepInWindow'

export interface Anchoring {
  /** An element, or a box in the window. */
  anchor: Element | Readonly<Rect>
  /** The side that is wanted. Where the window has no room there, it is the opposite one. */
  placement: Placement
  gap?: number
}

/**
 * Keeps an element beside its anchor and in the window, until the returned function is called.
 * The element must be fixed at the window's top left corner.
 */
export function float(element: HTMLElement, { anchor, placement, gap = 0 }: Anchoring): () => void {
  const reference =
    anchor instanceof Element ? anchor : { getBoundingClientRect: () => new DOMRect(...anchor) }
  const padding = WINDOW_MARGIN
  const middleware = [
    offset(gap),
    flip({ padding, crossAxis: false, flipAlignment: false }),
    shift({ padding, crossAxis: true }),
  ]
  return autoUpdate(reference, element, async () => {
    const options = { placement, middleware, strategy: 'fixed' as const }
    const { x, y } = await computePosition(reference, element, options)
    element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`
  })
}

export function useFloating(
  element: Readonly<Ref<HTMLElement | null>>,
  anchoring: () => Anchoring,
): void {
  watchPostEffect((onCleanup) => {
    if (element.value) onCleanup(float(element.value, anchoring()))
  })
}
