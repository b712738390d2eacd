import type { Widget } from '@/graph'
import { isRecord } from '@/graph/exactJson'
import type { GraphPointerEvent } from '@/graph/view'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import { escapeHtml, openMenu, type MenuItem } from '../menu/ContextMenu'
import type { WidgetKind, WidgetSite } from './kinds'
import { arrowAt, paintStepper } from './stepper'

/** An option is its value, or `{value, text}`. */
const valueOf = (option: unknown): unknown =>
  isRecord(option) && 'value' in option ? option.value : option

export function optionLabel(widget: Widget, value: unknown): string {
  const option = comboValues(widget).find(
    (candidate) => isRecord(candidate) && candidate.value === value,
  )
  if (isRecord(option) && option.text) return String(option.text)
  return widget.options?.getOptionLabel?.(value) ?? String(value ?? '')
}

const chosenValues = ({ value }: Widget): unknown[] => (Array.isArray(value) ? value : [value])

export function showOptions({ canvas, node, widget }: WidgetSite, e: GraphPointerEvent): void {
  const chosen = chosenValues(widget)
  const choose = (value: unknown): void => {
    const toggled = chosen.includes(value)
      ? chosen.filter((other) => other !== value)
      : [...chosen, value]
    setWidgetValue(node, widget, widget.options?.multiselect ? toggled : value, { canvas, e })
  }
  const items = comboValues(widget, node).map((option): MenuItem => {
    const value = valueOf(option)
    const text = isRecord(option)
      ? optionLabel(widget, value)
      : (widget.options?.getOptionLabel?.(value) ?? String(value))
    return {
      content: escapeHtml(text),
      checked: chosen.includes(value),
      callback: () => choose(value),
    }
  })
  openMenu(items, { event: e, className: 'dark', filter: true })
}

export const comboKind: WidgetKind = {
  cursor: 'pointer',
  paint(context, site) {
    const labels = chosenValues(site.widget).map((value) => optionLabel(site.widget, value))
    paintStepper(context, site, labels.join(', '))
  },
  press: (site, down) => ({
    click(e) {
      const { canvas, node, widget } = site
      const arrow = arrowAt(site, down)
      if (!arrow || widget.options?.multiselect) return showOptions(site, e)
      const values = comboValues(widget, node).map(valueOf)
      const next = values[Math.max(0, values.indexOf(widget.value) + arrow)]
      if (next !== undefined) setWidgetValue(node, widget, next, { canvas, e })
    },
  }),
}
