import { LiteGraph, type LGraphNode } from '@/graph'
import { centreOf } from '@/base/geometry'
import { actionsOf } from '../nodeActions'
import { setFont } from './text'

const ICON_WIDTH = 18

export function paintActions(context: CanvasRenderingContext2D, node: LGraphNode): void {
  for (const { box, icon, label, showsLabel, isAlarming } of actionsOf(node)) {
    context.save()
    const font = setFont(context, LiteGraph.NODE_SUBTEXT_SIZE - 1)
    context.fillStyle = context.strokeStyle = isAlarming
      ? LiteGraph.NODE_ERROR_COLOUR
      : LiteGraph.NODE_TEXT_COLOR
    const text = showsLabel ? font.fit(label, box[2] - ICON_WIDTH) : ''
    const [x, y] = centreOf(box)
    context.translate(x - font.measure(text) / 2, y)
    context.fillText(text, ICON_WIDTH / 2, 4)
    context.lineWidth = 1.3
    context.lineCap = context.lineJoin = 'round'
    context.stroke(new Path2D(icon))
    context.restore()
  }
}
