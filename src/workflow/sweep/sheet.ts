/** The geometry of a grid's picture. The editor and the command line each paint it. */
import type { Rect, Size } from '@/base/geometry'
import { cellCount, type Axis } from './axes'
import { bandsOf } from './grid'

export const SHEET_COLOURS = { paper: '#ffffff', ink: '#1b1e27', empty: '#eceef2' }

/** The longer side of a cell: room for labels, and no more than is worth sharing. */
const CELL_SIDE = { min: 192, max: 1024 }
/** Browsers refuse a canvas that is much larger. */
const MAX_PIXELS = 48e6
const MAX_SIDE = 12_000
const MAX_LINES = 4
/** Of a generous sans-serif, in ems. No font is measured, so that both painters agree. */
const LETTER_WIDTH = 0.6
const LINE_HEIGHT = 1.3
const WIDE_LETTER = /[\u1100-\u115f\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef\u{1f000}-\u{3ffff}]/u

/** One line, centred on its point. */
export interface SheetText {
  text: string
  x: number
  y: number
}

export interface Sheet {
  size: Size
  fontSize: number
  /** By cell number. */
  cells: Rect[]
  texts: SheetText[]
}

const lettersIn = (text: string): number =>
  [...text].reduce((sum, letter) => sum + (WIDE_LETTER.test(letter) ? 2 : 1), 0)

/** Breaks at spaces where it can. The middle of a long text gives way, since the ends tell most. */
function wrap(text: string, letters: number): string[] {
  const lines = ['']
  for (const word of text.trim().split(/[\s\p{Cc}]+/u)) {
    const pieces = lettersIn(word) > letters ? [...word] : [word]
    for (const [index, piece] of pieces.entries()) {
      const line = lines.at(-1)!
      const longer = line && index === 0 ? `${line} ${piece}` : line + piece
      if (lettersIn(longer) > letters && line) lines.push(piece)
      else lines[lines.length - 1] = longer
    }
  }
  if (lines.length <= MAX_LINES) return lines
  return [...lines.slice(0, MAX_LINES - 2), `… ${lines.at(-2)}`, lines.at(-1)!]
}

function cellSize([width, height]: Size, axes: readonly Axis[]): Size {
  const bands = bandsOf(axes)
  const columns = bands[0].headings.length
  const rows = bands.flatMap(({ rows }) => rows).length
  const side = Math.max(width, height)
  const scale = Math.min(
    Math.min(Math.max(side, CELL_SIDE.min), CELL_SIDE.max) / side,
    Math.sqrt(MAX_PIXELS / cellCount(axes) / (width * height)),
    MAX_SIDE / (columns * width),
    MAX_SIDE / (rows * height),
  )
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))]
}

/** @param picture The size of the largest picture. */
export function layOutSheet(axes: readonly Axis[], picture: Size): Sheet {
  const bands = bandsOf(axes)
  const [width, height] = cellSize(picture, axes)
  const fontSize = Math.round(Math.min(Math.max(width / 18, 13), 40))
  const [gap, margin] = [Math.round(fontSize / 3), fontSize]
  const [lineHeight, letterWidth] = [Math.round(fontSize * LINE_HEIGHT), fontSize * LETTER_WIDTH]
  const letters = Math.max(4, Math.floor(width / letterWidth) - 2)

  const rowLines = (labels: string[]): string[] => labels.flatMap((text) => wrap(text, letters))
  const allRowLines = bands.flatMap(({ rows }) => rows.flatMap(({ labels }) => rowLines(labels)))
  const labelWidth = Math.ceil(Math.max(0, ...allRowLines.map(lettersIn)) * letterWidth)
  const left = labelWidth ? labelWidth + 2 * margin : margin
  const leftOf = (column: number): number => left + column * (width + gap)

  const cells: Rect[] = []
  const texts: SheetText[] = []
  const write = (lines: string[], x: number, top: number): void =>
    lines.forEach((text, line) => texts.push({ text, x, y: top + (line + 0.5) * lineHeight }))

  let top = 0
  for (const { headings, rows } of bands) {
    const wrapped = headings.map((heading) => wrap(heading, letters))
    top += margin + Math.max(...wrapped.map(({ length }) => length)) * lineHeight
    wrapped.forEach((lines, column) =>
      write(lines, leftOf(column) + width / 2, top - lines.length * lineHeight),
    )
    top += gap
    for (const row of rows) {
      const lines = rowLines(row.labels)
      const textHeight = lines.length * lineHeight
      const rowHeight = Math.max(height, textHeight)
      const cellTop = top + Math.floor((rowHeight - height) / 2)
      write(lines, left / 2, top + (rowHeight - textHeight) / 2)
      row.cells.forEach((cell, column) => (cells[cell] = [leftOf(column), cellTop, width, height]))
      top += rowHeight + gap
    }
  }
  const size: Size = [leftOf(bands[0].headings.length) - gap + margin, top - gap + margin]
  return { size, fontSize, cells, texts }
}
