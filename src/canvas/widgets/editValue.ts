import type { GraphPointerEvent } from '@/graph/view'
import { setNumber } from '@/graph/widgets/numbers'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { edit } from '../edit'
import type { WidgetSite } from './kinds'

type Place = Omit<WidgetSite, 'box'>

export function editValue(
  { canvas, node, widget }: Place,
  value: unknown,
  e?: GraphPointerEvent,
): void {
  edit(canvas, () => setWidgetValue(node, widget, value, { canvas, e }), node.graph)
}

export function editNumber(
  { canvas, node, widget }: Place,
  value: number | bigint,
  e?: GraphPointerEvent,
): void {
  edit(canvas, () => setNumber(node, widget, value, { canvas, e }), node.graph)
}
