import { isWidgetInert } from '@/canvas/widgets'
import { isFedByLink } from '@/canvas/widgets/field'
import type { Field, WidgetSite } from '@/canvas/widgets/kinds'
import { shareOf } from '@/canvas/widgets/number'
import type { LGraphNode, Widget } from '@/graph'
import { lastSeedOf } from '@/graph/widgets/lastSeed'
import { widgetLabel } from '@/graph/widgets/Widget'

/** What a form control shows, read from the live widget. It is flat, so two compare cheaply. */
export interface FieldView {
  node: LGraphNode
  widget: Widget
  /** Missing while a link feeds the widget, whose own value is then of no use. */
  field?: Field
  label: string
  text: string
  isDisabled: boolean
  isFaulty: boolean
  isOn: boolean
  /** How far along its range a slider is. */
  share: number
  lastSeed?: string
}

export function fieldView({ canvas, node, widget }: WidgetSite, offered?: Field): FieldView {
  const field = isFedByLink(node, widget) ? undefined : offered
  return {
    node,
    widget,
    field,
    label: widgetLabel(widget),
    text: field?.text(widget) ?? '',
    isDisabled: isWidgetInert(node, widget),
    isFaulty: canvas.isValueAtFault(node, widget),
    isOn: field?.control === 'toggle' && Boolean(widget.value),
    share: field?.control === 'slider' ? shareOf(widget) : 0,
    lastSeed: lastSeedOf(widget)?.toString(),
  }
}
