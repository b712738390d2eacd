import { LiteGraph } from '@/graph'

const MAX_CACHED = 20_000
const widths = new Map<string, number>()

export function font(size: number, weight = 400): string {
  return `${weight} ${size}px ${LiteGraph.NODE_FONT}, system-ui, sans-serif`
}

/** Call when a font has loaded. */
export function forgetTextWidths(): void {
  widths.clear()
}

export function measure(context: CanvasRenderingContext2D, text: string): number {
  const key = `${context.font}\n${text}`
  if (widths.size > MAX_CACHED) widths.clear()
  if (!widths.has(key)) widths.set(key, context.measureText(text).width)
  return widths.get(key)!
}

let ruler: CanvasRenderingContext2D | undefined

/** As `measure`, for code that does not paint. */
export function widthOf(text: string, size: number): number {
  const key = `${size} ${LiteGraph.NODE_FONT}\n${text}`
  if (!widths.has(key)) {
    ruler ??= document.createElement('canvas').getContext('2d')!
    ruler.font = font(size)
    widths.set(key, measure(ruler, text))
  }
  return widths.get(key)!
}

/** The text on one line, cut with an ellipsis where it is wider than `width`. */
export function fitText(
  context: CanvasRenderingContext2D,
  fullText: string,
  width: number,
): string {
  // No letter is narrower than two units, so the rest of a long text need not be measured.
  const text = fullText.slice(0, Math.max(0, width / 2)).replace(/\s+/g, ' ')
  if (measure(context, text) <= width) return text
  let [fits, tooLong] = [0, text.length]
  while (tooLong - fits > 1) {
    const length = (fits + tooLong) >> 1
    if (measure(context, `${text.slice(0, length)}…`) <= width) fits = length
    else tooLong = length
  }
  return fits === 0 ? '' : `${text.slice(0, fits).trimEnd()}…`
}
