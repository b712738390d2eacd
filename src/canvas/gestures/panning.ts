import type { GraphPointerEvent } from '@/graph/view'
import type { LGraphCanvas } from '../LGraphCanvas'
import type { Gesture } from './Gesture'

export function panning({ ds }: LGraphCanvas, down: GraphPointerEvent): Gesture {
  let last = down
  return {
    kind: 'panning',
    cursor: 'grabbing',
    move(event) {
      ds.pan(event.clientX - last.clientX, event.clientY - last.clientY)
      last = event
    },
  }
}
