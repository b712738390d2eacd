import { contained } from '@/base/containment'
import type { GraphItem, Point, Rect } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import { beginEdit } from '../edit'
import type { LGraphCanvas } from '../LGraphCanvas'

/** A drag in progress. Exactly one of `end` and `cancel` finishes it. */
export interface Gesture {
  /** For those that extensions ask about. */
  kind?: 'panning' | 'moving' | 'resizing'
  /** What the pointer holds. */
  subject?: GraphItem
  /** The area that it has drawn out. */
  box?(): Rect
  cursor?: string
  /** The view scrolls while the pointer is at its edge. */
  autoPans?: boolean
  move(event: GraphPointerEvent): void
  end?(event: GraphPointerEvent): void
  /** After Escape, a second finger or a lost pointer. */
  cancel?(): void
  /** Over the nodes, in graph coordinates. The gesture invalidates what it paints. */
  paint?(context: CanvasRenderingContext2D): void
}

/** What a press may turn out to be. */
export interface Press {
  /** Starts a gesture without waiting to see whether the pointer moves. */
  immediately?: Gesture
  drag?(): Gesture | undefined
  click?(event: GraphPointerEvent): void
  /** In place of the second `click`. */
  doubleClick?(event: GraphPointerEvent): void
}

export const pointOf = (event: GraphPointerEvent): Point => [event.canvasX, event.canvasY]

/**
 * Makes whatever a gesture edits one undo step, and takes it back if the gesture is cancelled.
 * Pass a function if setting the gesture up edits the graph too.
 */
export function editing(canvas: LGraphCanvas, start: Gesture | (() => Gesture)): Gesture {
  const endStep = beginEdit(canvas)
  const gesture = typeof start === 'function' ? (contained('drag', start) ?? { move() {} }) : start
  const finish = (work: () => void): void => {
    try {
      work()
    } finally {
      endStep()
    }
  }
  return {
    ...gesture,
    end: (event) => finish(() => gesture.end?.(event)),
    cancel: () =>
      finish(() => {
        gesture.cancel?.()
        canvas.host.rollBack()
      }),
  }
}

/** Rounds to the grid while Shift is held, or always if the user wants that. */
export function snapper(canvas: LGraphCanvas, event: GraphPointerEvent): (value: number) => number {
  const { alwaysSnap, gridSize } = canvas.options
  return (value) => (event.shiftKey || alwaysSnap ? Math.round(value / gridSize) * gridSize : value)
}
