import { LiteGraph, type LLink, type Point } from '@/graph'
import { inflate, rectBetween } from '@/base/geometry'
import type { GraphPointerEvent } from '@/graph/view'
import { edit } from '../edit'
import type { LGraphCanvas } from '../LGraphCanvas'
import { crossesCurve, stretchesIn } from '../linkShapes'
import { strokePolyline } from '../paint/shapes'
import { pointOf, type Gesture } from './Gesture'

/** Draws a stroke, and on release removes every link that it crossed. */
export function cutting(canvas: LGraphCanvas, down: GraphPointerEvent): Gesture {
  const { graph, ds, options } = canvas
  const stroke: Point[] = [pointOf(down)]
  const crossed = new Set<LLink>()
  const finish = (): void => {
    canvas.markLinks([])
    canvas.setDirty(true)
  }
  return {
    cursor: 'crosshair',
    move(event) {
      const [from, to] = [stroke.at(-1)!, pointOf(event)]
      const area = inflate(rectBetween(from, to), 4 / ds.scale)
      for (const stretch of stretchesIn(graph, area, options.linkStyle)) {
        if (crossesCurve(from, to, stretch, options.linkStyle)) crossed.add(stretch.link)
      }
      stroke.push(to)
      canvas.invalidate(area)
      canvas.markLinks([...crossed], 'doomed')
    },
    end() {
      finish()
      edit(canvas, () => crossed.forEach(({ id }) => graph.removeLink(id)))
    },
    cancel: finish,
    paint: (context) =>
      strokePolyline(context, stroke, LiteGraph.NODE_ERROR_COLOUR, 1.5 / ds.scale),
  }
}
