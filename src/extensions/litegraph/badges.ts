/** `node.badges`: small labels that packs put above a node's title. */
import { noteBadge } from '@/canvas/covers'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { paintContained } from '@/canvas/paint/foreign'
import { localBounds } from '@/canvas/paint/node'
import { fillRounded } from '@/canvas/paint/shapes'
import { font } from '@/canvas/paint/text'
import type { LGraphNode } from '@/graph'

const GAP = 4

export class LGraphBadge {
  text = ''
  fgColor = 'white'
  bgColor = '#0f1f0f'
  fontSize = 12
  padding = 6
  height = 20
  cornerRadius = 5

  constructor(options: Partial<LGraphBadge> = {}) {
    Object.assign(this, options)
  }

  get visible(): boolean {
    return this.text !== ''
  }

  getWidth(context: CanvasRenderingContext2D): number {
    context.font = font(this.fontSize)
    return this.visible ? context.measureText(this.text).width + 2 * this.padding : 0
  }

  draw(context: CanvasRenderingContext2D, x: number, y: number): void {
    if (!this.visible) return
    const width = this.getWidth(context)
    fillRounded(context, [x, y, width, this.height], this.cornerRadius, this.bgColor)
    context.fillStyle = this.fgColor
    context.fillText(this.text, x + this.padding, y + this.height / 2 + this.fontSize * 0.35)
  }
}

export type Badges = (LGraphBadge | (() => LGraphBadge))[]

function paintBadges(context: CanvasRenderingContext2D, node: LGraphNode): void {
  if (!Object.hasOwn(node, 'badges')) return
  paintContained(context, 'badges', () => {
    const [, top, width] = localBounds(node)
    let left = 0
    for (const entry of Reflect.get(node, 'badges') as Badges) {
      const badge = typeof entry === 'function' ? entry() : entry
      const room = badge.getWidth(context)
      const y = top - badge.height - GAP
      if (left >= width) break
      badge.draw(context, left, y)
      if (room) noteBadge(node, [left, y, room, badge.height])
      if (room) left += room + GAP
    }
  })
}

/** Called once a pack has asked for a node's badges, so that other graphs never look for any. */
export function showBadges(canvas: LGraphCanvas): void {
  canvas.nodeDecorations.add(paintBadges)
}
