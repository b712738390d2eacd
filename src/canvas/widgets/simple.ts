import english from '@locales/en/canvas.json'
import { LiteGraph } from '@/graph'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { messages } from '@/base/messages'
import { widgetLabel } from '@/graph/widgets/Widget'
import { fillCircle, fillRounded } from '../paint/shapes'
import { setFont } from '../paint/text'
import { palette } from '../palette'
import { editValue } from './editValue'
import { baselineOf, FIELD_RADIUS, paintFieldBox, paintFieldText, startTyping } from './field'
import type { Field, WidgetKind } from './kinds'

const say = messages('canvas', english)
const SWITCH_SIZE = [22, 12]

const toggleField = {
  control: 'toggle',
  text: ({ value, options }) => (value ? options?.on : options?.off) ?? String(Boolean(value)),
  activate: (site, e) => editValue(site, !site.widget.value, e),
} satisfies Field

export const toggleKind: WidgetKind = {
  field: toggleField,
  cursor: 'pointer',
  paint(context, site) {
    const { value } = site.widget
    const [width, height] = SWITCH_SIZE
    const [x, y] = [site.box[0] + site.box[2] - width - 5, site.box[1] + (site.box[3] - height) / 2]
    paintFieldBox(context, site)
    fillRounded(
      context,
      [x, y, width, height],
      height / 2,
      value ? palette.accent : LiteGraph.WIDGET_OUTLINE_COLOR,
    )
    fillCircle(
      context,
      [x + (value ? width - height / 2 : height / 2), y + height / 2],
      height / 2 - 2,
      '#fff',
    )
    paintFieldText(context, site, toggleField.text(site.widget), [8, width + 11])
  },
  press: (site) => ({ click: (e) => toggleField.activate(site, e) }),
}

const buttonField = {
  control: 'button',
  text: widgetLabel,
  activate({ canvas, node, widget }, e) {
    widget.callback?.(widget, canvas, node, [e.canvasX, e.canvasY], e)
    // An extension's button may have changed anything, and need not say so.
    node.graph?.change()
  },
} satisfies Field

export const buttonKind: WidgetKind = {
  field: buttonField,
  cursor: 'pointer',
  paint(context, { widget, box }) {
    const opacity = context.globalAlpha
    context.globalAlpha = opacity * 0.35
    fillRounded(context, box, FIELD_RADIUS, LiteGraph.WIDGET_OUTLINE_COLOR)
    context.globalAlpha = opacity
    const font = setFont(context, LiteGraph.NODE_SUBTEXT_SIZE, 500)
    context.fillStyle = LiteGraph.WIDGET_TEXT_COLOR
    context.textAlign = 'center'
    context.fillText(
      font.fit(widgetLabel(widget), box[2] - 12),
      box[0] + box[2] / 2,
      baselineOf(box),
    )
    context.textAlign = 'left'
  },
  press: (site) => ({ click: (e) => buttonField.activate(site, e) }),
}

function typedKind(field: Field): WidgetKind {
  return {
    field,
    cursor: 'text',
    paint(context, site) {
      paintFieldBox(context, site)
      paintFieldText(context, site, field.text(site.widget))
    },
    press: (site) => ({ click: (e) => startTyping(site, field, e) }),
  }
}

export const textField: Field = {
  control: 'text',
  text: ({ value }) => String(value ?? ''),
  enter: editValue,
}

/** For a type with no editor of its own: its value, whatever that is, as JSON. */
export const jsonField: Field = {
  control: 'text',
  text: ({ value }) => stringifyJson(value ?? null),
  enter(site, text, e) {
    let value: unknown
    try {
      value = parseJson(text)
    } catch {
      return say('notJson')
    }
    editValue(site, value, e)
  },
}

export const textKind = typedKind(textField)
export const jsonKind = typedKind(jsonField)
