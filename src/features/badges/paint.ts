import { noteBadge } from '@/canvas/covers'
import { localBounds } from '@/canvas/paint/node'
import { fillRounded } from '@/canvas/paint/shapes'
import { setFont } from '@/canvas/paint/text'
import { mix, palette } from '@/canvas/palette'
import { LiteGraph, type LGraphNode, type Rect } from '@/graph'

export interface Badge {
  text: string
  tone?: 'accent' | 'price' | 'warning'
}

const HEIGHT = 16
const PADDING = 5
const GAP = 3
/** Clear of the ring round a selected node. */
const LIFT = 4

function colourOf({ tone }: Badge): string {
  if (tone === 'warning') return LiteGraph.NODE_ERROR_COLOUR
  if (tone === 'price') return palette.success
  return tone === 'accent' ? palette.accent : LiteGraph.WIDGET_SECONDARY_TEXT_COLOR
}

/** A row above the node, from its right edge leftwards, for as long as there is room. */
export function paintBadges(
  context: CanvasRenderingContext2D,
  node: LGraphNode,
  badges: readonly Badge[],
): void {
  const [, top, nodeWidth] = localBounds(node)
  const y = top - LIFT - HEIGHT
  let right = nodeWidth
  const font = setFont(context, 10, 550)
  for (const badge of badges) {
    const text = font.fit(badge.text, right - 2 * PADDING)
    if (!text) return
    const width = font.measure(text) + 2 * PADDING
    const colour = colourOf(badge)
    const box: Rect = [right - width, y, width, HEIGHT]
    fillRounded(context, box, 5, mix(palette.background, colour, 0.14))
    noteBadge(node, box)
    context.fillStyle = colour
    context.fillText(text, right - width + PADDING, y + 11.5)
    right -= width + GAP
  }
}
