import { LiteGraph } from '@/graph'

const MAX_CACHED = 20_000
const fonts = new Map<string, Font>()
let ruler: CanvasRenderingContext2D | undefined

export function font(size: number, weight = 400): string {
  return `${weight} ${size}px ${LiteGraph.NODE_FONT}, system-ui, sans-serif`
}

/** Measures each text once. It never asks a context for its font, which costs more than painting. */
export class Font {
  private readonly widths = new Map<string, number>()

  constructor(readonly css: string) {}

  measure(text: string): number {
    const known = this.widths.get(text)
    if (known !== undefined) return known
    if (this.widths.size > MAX_CACHED) this.widths.clear()
    ruler ??= document.createElement('canvas').getContext('2d')!
    ruler.font = this.css
    ruler.textRendering = 'geometricPrecision'
    const { width } = ruler.measureText(text)
    this.widths.set(text, width)
    return width
  }

  /** The text on one line, cut with an ellipsis where it is wider than `width`. */
  fit(fullText: string, width: number): string {
    // No letter is narrower than two units, so the rest of a long text need not be measured.
    const text = fullText.slice(0, Math.max(0, width / 2)).replace(/\s+/g, ' ')
    if (this.measure(text) <= width) return text
    let [fits, tooLong] = [0, text.length]
    while (tooLong - fits > 1) {
      const length = (fits + tooLong) >> 1
      if (this.measure(`${text.slice(0, length)}…`) <= width) fits = length
      else tooLong = length
    }
    return fits === 0 ? '' : `${text.slice(0, fits).trimEnd()}…`
  }
}

export function fontOf(size: number, weight?: number): Font {
  const css = font(size, weight)
  if (!fonts.has(css)) fonts.set(css, new Font(css))
  return fonts.get(css)!
}

export function setFont(context: CanvasRenderingContext2D, size: number, weight?: number): Font {
  const chosen = fontOf(size, weight)
  context.font = chosen.css
  return chosen
}

/** Call when a font has loaded. */
export function forgetTextWidths(): void {
  fonts.clear()
}
