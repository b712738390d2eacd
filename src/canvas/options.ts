import { LinkStyle } from '@/graph/constants'

/** The user's preferences, as far as they concern the canvas. Settings write them. */
export interface CanvasOptions {
  /** What dragging the background with the left button does. */
  backgroundDrag: 'panning' | 'select'
  wheel: 'panning' | 'zoom'
  /** The factor for one notch of the wheel. */
  zoomSpeed: number
  /** CSS pixels a frame, when a drag reaches the edge. */
  autoPanSpeed: number
  gridSize: number
  /** Snap without Shift being held. */
  alwaysSnap: boolean
  linkStyle: number
  /** Every drag pans, and nothing can be edited. */
  locked: boolean
  /** Deleting a node joins its neighbours. */
  keepChainOnDelete: boolean
}

export const defaultOptions = (): CanvasOptions => ({
  backgroundDrag: 'panning',
  wheel: 'zoom',
  zoomSpeed: 1.1,
  autoPanSpeed: 15,
  gridSize: 10,
  alwaysSnap: false,
  linkStyle: LinkStyle.Spline,
  locked: false,
  keepChainOnDelete: true,
})
