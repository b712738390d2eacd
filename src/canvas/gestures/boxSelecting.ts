import type { GraphItem, LGraph, Rect } from '@/graph'
import { containsRect, inflate, overlaps, rectBetween } from '@/base/geometry'
import type { GraphPointerEvent } from '@/graph/view'
import type { LGraphCanvas } from '../LGraphCanvas'
import { fillRounded, strokeRounded } from '../paint/shapes'
import { palette } from '../palette'
import { pointOf, type Gesture } from './Gesture'

/** A node need only be touched. A group must be enclosed, or no box could start inside one. */
function itemsIn(graph: LGraph, box: Rect): GraphItem[] {
  return [
    ...[...graph.allNodes, ...graph.reroutes.values()].filter((item) =>
      overlaps(box, item.boundingRect),
    ),
    ...graph._groups.filter((group) => containsRect(box, group.boundingRect)),
  ]
}

/** With Shift the box adds to the selection, and with Alt it takes from it. */
export function boxSelecting(canvas: LGraphCanvas, down: GraphPointerEvent): Gesture {
  const { selection, ds } = canvas
  const before = [...selection.items]
  let box = rectBetween(pointOf(down), pointOf(down))
  const invalidate = (): void => canvas.invalidate(inflate(box, 2 / ds.scale))
  return {
    box: () => box,
    cursor: 'crosshair',
    autoPans: true,
    move(event) {
      invalidate()
      box = rectBetween(pointOf(down), pointOf(event))
      invalidate()
      const inside = new Set(itemsIn(canvas.graph, box))
      if (event.altKey) selection.set(before.filter((item) => !inside.has(item)))
      else selection.set(event.shiftKey ? [...before, ...inside] : inside)
    },
    end: invalidate,
    cancel() {
      invalidate()
      selection.set(before)
    },
    paint(context) {
      context.globalAlpha = 0.1
      fillRounded(context, box, 0, palette.accent)
      context.globalAlpha = 1
      strokeRounded(context, box, 0, palette.accent, 1 / ds.scale)
    },
  }
}
