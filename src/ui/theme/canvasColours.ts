import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { palette } from '@/canvas/palette'
import { LiteGraph } from '@/graph'
import { Emitter } from '@/base/Emitter'

export const coloursChanged = new Emitter<[]>()

/** Hands the current design tokens to the canvas, which cannot read CSS variables. */
export function applyTokensToCanvas(canvas: LGraphCanvas): void {
  const style = getComputedStyle(document.documentElement)
  const token = (name: string): string => style.getPropertyValue(`--weft-${name}`).trim()
  Object.assign(palette, {
    isLight: style.colorScheme === 'light',
    background: token('canvas'),
    grid: token('grid'),
    nodeBorder: token('node-border'),
    accent: token('accent'),
    success: token('success'),
  } satisfies typeof palette)
  Object.assign(LiteGraph, {
    NODE_DEFAULT_COLOR: token('node-title'),
    NODE_DEFAULT_BGCOLOR: token('node'),
    NODE_DEFAULT_BOXCOLOR: token('node-glyph'),
    NODE_BYPASS_BGCOLOR: token('node-bypassed'),
    NODE_TITLE_COLOR: token('ink'),
    NODE_SELECTED_TITLE_COLOR: token('ink'),
    NODE_TEXT_COLOR: token('node-text'),
    NODE_BOX_OUTLINE_COLOR: token('accent'),
    NODE_ERROR_COLOUR: token('danger'),
    WIDGET_BGCOLOR: token('node-field'),
    WIDGET_OUTLINE_COLOR: token('node-glyph'),
    WIDGET_TEXT_COLOR: token('ink'),
    WIDGET_SECONDARY_TEXT_COLOR: token('muted'),
    LINK_COLOR: token('link'),
  } satisfies Partial<typeof LiteGraph>)
  canvas.setDirty(true, true)
  coloursChanged.emit()
}
