import { LGraphGroup, type LGraphNode, type Point, type Size } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import type { Corner } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { editing, pointOf, snapper, type Gesture } from './Gesture'

export const cornerCursor = ([x, y]: Corner): string => (x === y ? 'nwse-resize' : 'nesw-resize')

/** The corner opposite the one that is held stays where it is. */
export function resizing(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  item: LGraphNode | LGraphGroup,
  corner: Corner,
): Gesture {
  const [startPos, startSize] = [[...item.pos], [...item.size]]
  return editing(canvas, {
    kind: 'resizing',
    subject: item,
    cursor: cornerCursor(corner),
    autoPans: true,
    move(event) {
      const snap = snapper(canvas, event)
      const least = item instanceof LGraphGroup ? LGraphGroup.MIN_SIZE : item.computeSize()
      const size = ([0, 1] as const).map((axis) => {
        const change = (pointOf(event)[axis] - pointOf(down)[axis]) * corner[axis]
        return Math.max(snap(startSize[axis] + change), least[axis])
      }) as Size
      item.pos = ([0, 1] as const).map(
        (axis) => startPos[axis] + (corner[axis] < 0 ? startSize[axis] - size[axis] : 0),
      ) as Point
      if (item instanceof LGraphGroup) item.size = size
      else item.setSize(size)
      canvas.setDirty(true, true)
    },
  })
}
