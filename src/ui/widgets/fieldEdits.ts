import { siteOf } from '@/canvas/widgets'
import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { GraphPointerEvent } from '@/graph/view'
import { mayEdit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { below } from '../menuPosition'
import type { FieldView } from './fieldView'

const siteOfView = ({ node, widget }: FieldView): WidgetSite =>
  siteOf(useEditor().canvas, node, widget)

export function enter(view: FieldView, text: string): string | void {
  return view.field?.enter?.(siteOfView(view), text)
}

export function step(view: FieldView, direction: number): void {
  view.field?.step?.(siteOfView(view), direction)
}

/** A click may come from a key and have no place, so it is put below the control. */
export function activate(view: FieldView, click: Event): void {
  if (!mayEdit()) return
  const { canvas, history } = useEditor()
  const [canvasX, canvasY] = view.node.pos
  const event: GraphPointerEvent = Object.assign(new PointerEvent('pointerup', below(click)), {
    canvasX,
    canvasY,
  })
  view.field?.activate?.(siteOfView(view), event)
  canvas.invalidateNode(view.node)
  history.commitSoon()
}
