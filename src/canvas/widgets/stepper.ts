/** The arrows at the ends of number and combo widgets. */
import { LiteGraph } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import { strokeChevron } from '../paint/shapes'
import { paintFieldBox, paintFieldText } from './field'
import type { WidgetSite } from './kinds'

export const ARROW_WIDTH = 18

export function paintStepperBox(context: CanvasRenderingContext2D, site: WidgetSite): void {
  const [x, y, width, height] = site.box
  paintFieldBox(context, site)
  strokeChevron(
    context,
    [x + ARROW_WIDTH / 2, y + height / 2],
    [-1, 0],
    LiteGraph.WIDGET_OUTLINE_COLOR,
  )
  strokeChevron(
    context,
    [x + width - ARROW_WIDTH / 2, y + height / 2],
    [1, 0],
    LiteGraph.WIDGET_OUTLINE_COLOR,
  )
}

export function paintStepper(
  context: CanvasRenderingContext2D,
  site: WidgetSite,
  value: string,
): void {
  paintStepperBox(context, site)
  paintFieldText(context, site, value, [ARROW_WIDTH, ARROW_WIDTH])
}

/** -1 on the left arrow, 1 on the right one, and 0 between them. */
export function arrowAt({ node, box }: WidgetSite, event: GraphPointerEvent): number {
  const x = event.canvasX - node.pos[0] - box[0]
  if (x < ARROW_WIDTH) return -1
  return x > box[2] - ARROW_WIDTH ? 1 : 0
}
