/** After a run, a seed's control shows the seed that was used in place of its label, and a button. */
import english from '@locales/en/canvas.json'
import { LiteGraph } from '@/graph'
import { messages } from '@/base/messages'
import { textWidth } from '@/graph/node/textWidth'
import type { GraphPointerEvent } from '@/graph/view'
import { lastSeedOf } from '@/graph/widgets/lastSeed'
import { fillRounded } from '../paint/shapes'
import { fontOf, setFont } from '../paint/text'
import { palette } from '../palette'
import { baselineOf, paintFieldText } from './field'
import type { WidgetSite } from './kinds'
import { ARROW_WIDTH, paintStepperBox } from './stepper'

const say = messages('canvas', english)
const TEXT_SIZE = 10
const GAP = 4

export const keepButtonWidth = (): number => textWidth(say('keepSeed'), TEXT_SIZE) + 2 * GAP

export function isOnKeepButton(
  { node, widget, box }: WidgetSite,
  event: GraphPointerEvent,
): boolean {
  const x = event.canvasX - node.pos[0] - box[0] - ARROW_WIDTH
  return lastSeedOf(widget) !== undefined && x >= 0 && x <= keepButtonWidth()
}

/** Paints the whole control and returns `true`, if it has a seed to show. */
export function paintLastSeed(
  context: CanvasRenderingContext2D,
  site: WidgetSite,
  mode: string,
): boolean {
  const seed = lastSeedOf(site.widget)
  if (seed === undefined) return false
  const { box } = site
  const [left, width] = [box[0] + ARROW_WIDTH, keepButtonWidth()]
  paintStepperBox(context, site)
  paintFieldText(context, site, mode, [ARROW_WIDTH + width, ARROW_WIDTH], '')
  const room =
    box[2] - 2 * (ARROW_WIDTH + GAP) - width - fontOf(LiteGraph.NODE_SUBTEXT_SIZE).measure(mode)

  context.save()
  const font = setFont(context, TEXT_SIZE)
  context.fillStyle = LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
  context.fillText(font.fit(String(seed), room), left + width + GAP, baselineOf(box) - 0.5)
  context.fillStyle = palette.accent
  context.textAlign = 'center'
  context.fillText(say('keepSeed'), left + width / 2, baselineOf(box) - 0.5)
  context.globalAlpha *= 0.18
  fillRounded(context, [left, box[1] + 3, width, box[3] - 6], GAP, palette.accent)
  context.restore()
  return true
}
