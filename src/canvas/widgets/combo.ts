import { keepLastSeed } from '@/graph/widgets/lastSeed'
import { edit } from '../edit'
import { showOptions } from './comboList'
import { chosenValues, optionLabel, optionsOf } from './comboOptions'
import { editValue } from './editValue'
import { isOnKeepButton, paintLastSeed } from './keepSeed'
import type { Field, WidgetKind } from './kinds'
import { arrowAt, paintStepper } from './stepper'

const comboField = {
  control: 'combo',
  text: (widget) =>
    chosenValues(widget)
      .map((value) => optionLabel(widget, value))
      .join(', '),
  step(site, direction, e) {
    const { node, widget } = site
    if (widget.options?.multiselect) return
    const values = optionsOf(node, widget).map(({ value }) => value)
    const next = values[Math.max(0, values.indexOf(widget.value) + direction)]
    if (next !== undefined) editValue(site, next, e)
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
      if (isOnKeepButton(site, down)) edit(site.canvas, () => keepLastSeed(site.node, site.widget))
      else if (arrow && !site.widget.options?.multiselect) comboField.step(site, arrow, e)
      else showOptions(site, e)
    },
  }),
}
