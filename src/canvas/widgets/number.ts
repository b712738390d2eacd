import english from '@locales/en/canvas.json'
import { clamp } from '@/graph/geometry'
import { messages } from '@/graph/messages'
import type { GraphPointerEvent } from '@/graph/view'
import {
  formatNumber,
  numberOf,
  parseNumber,
  setNumber,
  stepOf,
  stepped,
} from '@/graph/widgets/numbers'
import { widgetLabel } from '@/graph/widgets/Widget'
import { editing, type Gesture } from '../gestures/Gesture'
import { fillRounded } from '../paint/shapes'
import { palette } from '../palette'
import { FIELD_RADIUS, paintFieldBox, paintFieldText } from './field'
import type { WidgetKind, WidgetSite } from './kinds'
import { arrowAt, paintStepper } from './stepper'

const say = messages('canvas', english)
const PIXELS_PER_STEP = 4

function typeNumber({ canvas, node, widget }: WidgetSite, e: GraphPointerEvent): void {
  const accept = (text: string): string | void => {
    const value = parseNumber(text)
    if (value === undefined) return say('notANumber')
    setNumber(node, widget, value, { canvas, e })
  }
  canvas.prompt(widgetLabel(widget), formatNumber(widget), accept, e)
}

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
  cursor: 'ew-resize',
  paint: (context, site) => paintStepper(context, site, formatNumber(site.widget)),
  press: (site, down) => ({
    drag: () => scrub(site, down),
    click(e) {
      const { canvas, node, widget } = site
      const arrow = arrowAt(site, down)
      if (arrow) setNumber(node, widget, stepped(widget, numberOf(widget), arrow), { canvas, e })
      else typeNumber(site, e)
    },
  }),
}

function rangeOf({ widget }: WidgetSite): [min: number, max: number] {
  return [widget.options?.min ?? 0, widget.options?.max ?? 1]
}

function slideTo(site: WidgetSite, e: GraphPointerEvent): void {
  const { canvas, node, widget, box } = site
  const [min, max] = rangeOf(site)
  const share = clamp((e.canvasX - node.pos[0] - box[0]) / box[2], 0, 1)
  const steps = Math.round((share * (max - min)) / stepOf(widget))
  setNumber(node, widget, stepped(widget, min, steps), { canvas, e })
}

export const sliderKind: WidgetKind = {
  cursor: 'ew-resize',
  paint(context, site) {
    const [min, max] = rangeOf(site)
    const [x, y, width, height] = site.box
    const share = clamp((Number(site.widget.value) - min) / (max - min) || 0, 0, 1)
    const opacity = context.globalAlpha
    paintFieldBox(context, site)
    context.globalAlpha = opacity * 0.3
    fillRounded(context, [x, y, width * share, height], FIELD_RADIUS, palette.accent)
    context.globalAlpha = opacity
    paintFieldText(context, site, formatNumber(site.widget))
  },
  press: (site) => ({
    drag: () => editing(site.canvas, { cursor: 'ew-resize', move: (e) => slideTo(site, e) }),
    click: (e) => typeNumber(site, e),
  }),
}
