/** Presses on widgets whose `onPointerDown` or `onClick` a pack has supplied. */
import type { Gesture, Press } from '@/canvas/gestures/Gesture'
import { moving } from '@/canvas/gestures/moving'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import { contained } from '@/base/containment'
import type { GraphPointerEvent } from '@/graph/view'
import { takeDragRequest } from './canvasState'
import { WidgetAdditions } from './widget'

/** A press as packs know it. They fill in the callbacks that they want. */
interface Pointer {
  eDown: GraphPointerEvent
  eMove?: GraphPointerEvent
  eUp?: GraphPointerEvent
  onClick?(event: GraphPointerEvent): void
  onDoubleClick?(event: GraphPointerEvent): void
  onDragStart?(pointer: Pointer): void
  onDrag?(event: GraphPointerEvent): void
  onDragEnd?(event: GraphPointerEvent): void
  finally?(): void
}

interface PressableWidget extends Widget {
  onPointerDown?(pointer: Pointer, node: LGraphNode, canvas: LGraphCanvas): unknown
  onClick?(context: { e: GraphPointerEvent; node: LGraphNode; canvas: LGraphCanvas }): void
}

function follow({ canvas, node }: WidgetSite, pointer: Pointer): Press {
  function finish(last: () => void): void {
    contained('onPointerDown', last)
    contained('onPointerDown', () => pointer.finally?.())
    canvas.setDirty()
  }
  function drag(): Gesture {
    pointer.onDragStart?.(pointer)
    const carrying = takeDragRequest() ? moving(canvas, pointer.eDown, node) : undefined
    return {
      ...carrying,
      move(event) {
        carrying?.move(event)
        pointer.onDrag?.((pointer.eMove = event))
        if (pointer.onDrag) canvas.setDirty()
      },
      end: (event) =>
        finish(() => {
          carrying?.end?.(event)
          pointer.onDragEnd?.((pointer.eUp = event))
        }),
      cancel: () => finish(() => carrying?.cancel?.()),
    }
  }
  return {
    drag,
    click: (event) => finish(() => pointer.onClick?.((pointer.eUp = event))),
    doubleClick: (event) =>
      finish(() => (pointer.onDoubleClick ?? pointer.onClick)?.((pointer.eUp = event))),
  }
}

export function pressForeignWidget(site: WidgetSite, down: GraphPointerEvent): Press | undefined {
  const { canvas, node } = site
  const widget: PressableWidget = site.widget
  const pointer: Pointer = { eDown: down }
  if (widget.onPointerDown?.(pointer, node, canvas)) return follow(site, pointer)
  if (widget.mouse || !widget.onClick || widget.onClick === WidgetAdditions.prototype.onClick)
    return undefined
  return { click: (e) => widget.onClick?.({ e, node, canvas }) }
}
