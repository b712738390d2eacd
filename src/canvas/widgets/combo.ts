import { keepLastSeed } from '@/graph/widgets/lastSeed'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { showOptions } from './comboList'
import { chosenValues, optionLabel, optionsOf } from './comboOptions'
import { isOnKeepButton, paintLastSeed } from './keepSeed'
import type { Field, WidgetKind } from './kinds'
import { arrowAt, paintStepper } from './stepper'

const comboField = {
  control: 'combo',
  text: (widget) =>
    chosenValues(widget)
      .map((value) => optionLabel(widget, value))
      .join(', '),
  step({ canvas, node, widget }, direction, e) {
    if (widget.options?.multiselect) return
    const values = optionsOf(node, widget).map(({ value }) => value)
    const next = values[Math.max(0, values.indexOf(widget.value) + direction)]
    if (next !== undefined) setWidgetValue(node, widget, next, { canvas, e })
  },
  activate: showOptions,
} satisfies Field

export const comboKind: WidgetKind = {
  field: comboField,
  cursor: 'pointer',
  paint(context, site) {
    const text = comboField.text(site.widget)
    if (!paintLastSeed(context, site, text)) paintStepper(context, site, text)
  },
  press: (site, down) => ({
    click(e) {
      const arrow = arrowAt(site, down)
      if (isOnKeepButton(site, down)) keepLastSeed(site.node, site.widget)
      else if (arrow && !site.widget.options?.multiselect) comboField.step(site, arrow, e)
      else showOptions(site, e)
    },
  }),
}
