import { clamp } from '@/base/geometry'

export const WINDOW_MARGIN = 8

/**
 * Puts a fixed element's corner as near to a point as the window allows. This is for menus and
 * forms that extensions open: they may measure or move one as soon as they have it, and Floating
 * UI would place it only afterwards.
 */
export function keepInWindow(element: HTMLElement, x: number, y: number): void {
  const fitted = (wanted: number, room: number): string =>
    `${clamp(wanted, WINDOW_MARGIN, Math.max(WINDOW_MARGIN, room - WINDOW_MARGIN))}px`
  const { offsetWidth, offsetHeight, style } = element
  style.left = fitted(x, innerWidth - offsetWidth)
  style.top = fitted(y, innerHeight - offsetHeight)
}
