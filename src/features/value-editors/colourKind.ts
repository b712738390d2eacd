import { fillRounded, strokeRounded } from '@/canvas/paint/shapes'
import { editValue } from '@/canvas/widgets/editValue'
import { paintFieldBox, paintFieldText } from '@/canvas/widgets/field'
import type { Field, WidgetKind, WidgetSite } from '@/canvas/widgets/kinds'
import { LiteGraph, type Rect, type Widget } from '@/graph'
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import { parseHex } from '@/ui/colour/colours'
import { pickColour } from '@/ui/colour/picker'

const SWATCH_WIDTH = 28
const SWATCH_INSET = 3
const SWATCH_RADIUS = 3

/** An integer input may ask to be shown as a colour. Its value stays a number. */
const isInteger = ({ type }: Widget): boolean => type === 'number'

function textOf(widget: Widget): string {
  const { value } = widget
  return isInteger(widget) ? `#${Number(value).toString(16).padStart(6, '0')}` : String(value ?? '')
}

function choose(site: WidgetSite, hex: string): void {
  editValue(site, isInteger(site.widget) ? parseInt(hex.slice(1, 7), 16) : hex)
}

const field = {
  control: 'colour',
  text: textOf,
  enter(site, text) {
    const hex = parseHex(text)
    if (!hex) return t('colour.notHex')
    choose(site, hex)
  },
  activate(site, { clientX, clientY }) {
    pickColour({
      label: widgetLabel(site.widget),
      colour: textOf(site.widget),
      at: { clientX, clientY },
      choose: (hex) => choose(site, hex),
    })
  },
} satisfies Field

export const colourKind: WidgetKind = {
  field,
  cursor: 'pointer',
  paint(context, site) {
    const [x, y, width, height] = site.box
    const left = x + width - SWATCH_WIDTH - SWATCH_INSET
    const swatch: Rect = [left, y + SWATCH_INSET, SWATCH_WIDTH, height - 2 * SWATCH_INSET]
    const text = textOf(site.widget)
    paintFieldBox(context, site)
    fillRounded(context, swatch, SWATCH_RADIUS, parseHex(text) ?? 'transparent')
    strokeRounded(context, swatch, SWATCH_RADIUS, LiteGraph.WIDGET_OUTLINE_COLOR)
    paintFieldText(context, site, text, [8, SWATCH_WIDTH + 9])
  },
  press: (site) => ({ click: (event) => field.activate(site, event) }),
}
