import { contained } from '@/base/containment'
import type { GraphPointerEvent } from '@/graph/view'
import { cornerCursor } from '../gestures/resizing'
import { nodeOfHit, type Hit } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { actionAt } from '../nodeActions'
import { hasForeignPaint } from '../paint/frame'
import { isWidgetInert, kindOf } from '../widgets'
import { localPoint } from './presses'

function cursorOver(canvas: LGraphCanvas, hit: Hit): string {
  if (hit.kind === 'slot') return 'crosshair'
  if (hit.kind === 'corner') return cornerCursor(hit.corner)
  if (hit.kind === 'node' && hit.part === 'toggle') return 'pointer'
  if (hit.kind === 'node' && actionAt(canvas, hit.node, canvas.graph_mouse)) return 'pointer'
  if (hit.kind === 'widget' && !isWidgetInert(hit.node, hit.widget))
    return kindOf(hit.widget).cursor ?? ''
  return ''
}

/** Follows a pointer that has no button down. */
export function hover(canvas: LGraphCanvas, event: GraphPointerEvent, hit: Hit): void {
  const [before, node] = [canvas.node_over, nodeOfHit(hit)]
  canvas.node_over = node
  canvas.canvas.style.cursor = canvas.input.onlyPans ? 'grab' : cursorOver(canvas, hit)
  if (node !== before) {
    contained('onMouseLeave', () => before?.onMouseLeave?.(event))
    contained('onMouseEnter', () => node?.onMouseEnter?.(event))
    for (const changed of [before, node]) if (changed) canvas.invalidateNode(changed)
  }
  if (node?.onMouseMove) {
    contained('onMouseMove', () => node.onMouseMove?.(event, localPoint(node, event), canvas))
    // What it paints may depend on where the pointer is.
    if (hasForeignPaint(node)) canvas.invalidateNode(node)
  }
  canvas.hovered.emit(hit, event)
}
