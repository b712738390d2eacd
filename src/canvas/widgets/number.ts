import english from '@locales/en/canvas.json'
import type { Widget } from '@/graph'
import { clamp } from '@/base/geometry'
import { messages } from '@/base/messages'
import type { GraphPointerEvent } from '@/graph/view'
import { calculate } from '@/graph/widgets/arithmetic'
import { formatNumber, numberOf, setNumber, stepOf, stepped } from '@/graph/widgets/numbers'
import { editing, type Gesture } from '../gestures/Gesture'
import { fillRounded } from '../paint/shapes'
import { palette } from '../palette'
import { editNumber } from './editValue'
import { FIELD_RADIUS, paintFieldBox, paintFieldText, startTyping } from './field'
import type { Field, WidgetKind, WidgetSite } from './kinds'
import { arrowAt, paintStepper } from './stepper'

const say = messages('canvas', english)
const PIXELS_PER_STEP = 4

const numberField = {
  control: 'number',
  text: formatNumber,
  enter(site, text, e) {
    const value = calculate(text)
    if (value === undefined) return say('notANumber')
    editNumber(site, value, e)
  },
  step(site, direction, e) {
    editNumber(site, stepped(site.widget, numberOf(site.widget), direction), e)
  },
} satisfies Field

function scrub({ canvas, node, widget }: WidgetSite, down: GraphPointerEvent): Gesture {
  const start = numberOf(widget)
  return editing(canvas, {
    cursor: 'ew-resize',
    move(e) {
      const steps = Math.round((e.clientX - down.clientX) / PIXELS_PER_STEP)
      setNumber(node, widget, stepped(widget, start, steps), { canvas, e })
    },
  })
}

export const numberKind: WidgetKind = {
  field: numberField,
  cursor: 'ew-resize',
  paint: (context, site) => paintStepper(context, site, formatNumber(site.widget)),
  press: (site, down) => ({
    drag: () => scrub(site, down),
    click(e) {
      const arrow = arrowAt(site, down)
      if (arrow) numberField.step(site, arrow, e)
      else startTyping(site, numberField, e)
    },
  }),
}

export function rangeOf({ options }: Widget): [min: number, max: number] {
  return [options?.min ?? 0, options?.max ?? 1]
}

/** How far along its range a slider is, from 0 to 1. */
export function shareOf(widget: Widget): number {
  const [min, max] = rangeOf(widget)
  return clamp((Number(widget.value) - min) / (max - min) || 0, 0, 1)
}

function slideTo(site: WidgetSite, e: GraphPointerEvent): void {
  const { canvas, node, widget, box } = site
  const [min, max] = rangeOf(widget)
  const share = clamp((e.canvasX - node.pos[0] - box[0]) / box[2], 0, 1)
  const steps = Math.round((share * (max - min)) / stepOf(widget))
  setNumber(node, widget, stepped(widget, min, steps), { canvas, e })
}

export const sliderKind: WidgetKind = {
  field: { ...numberField, control: 'slider' },
  cursor: 'ew-resize',
  paint(context, site) {
    const [x, y, width, height] = site.box
    const share = shareOf(site.widget)
    const opacity = context.globalAlpha
    paintFieldBox(context, site)
    context.globalAlpha = opacity * 0.3
    fillRounded(context, [x, y, width * share, height], FIELD_RADIUS, palette.accent)
    context.globalAlpha = opacity
    paintFieldText(context, site, formatNumber(site.widget))
  },
  press: (site) => ({
    drag: () => editing(site.canvas, { cursor: 'ew-resize', move: (e) => slideTo(site, e) }),
    click: (e) => startTyping(site, numberField, e),
  }),
}
