/** How a sweep's cells are arranged, on screen and in a picture. */
import { cellCount, type Axis } from './axes'
import { cellLabeller, labelsOf } from './labels'

/** A single axis with more values than this is folded, so that the grid is not one long strip. */
const LONGEST_STRIP = 6

/** Rows under one set of column headings. */
export interface Band {
  headings: string[]
  rows: { labels: string[]; cells: number[] }[]
}

const numbersFrom = (first: number, length: number): number[] =>
  Array.from({ length }, (_, index) => first + index)

export function bandsOf(axes: readonly Axis[]): Band[] {
  const headings = labelsOf(axes[0])
  const { length } = headings
  if (axes.length > 1) {
    const labelsAt = cellLabeller(axes)
    const rows = numbersFrom(0, cellCount(axes) / length).map((row) => ({
      labels: labelsAt(row * length).slice(1),
      cells: numbersFrom(row * length, length),
    }))
    return [{ headings, rows }]
  }
  const width = length > LONGEST_STRIP ? Math.ceil(Math.sqrt(length)) : length
  return numbersFrom(0, Math.ceil(length / width)).map((band) => {
    const own = headings.slice(band * width, (band + 1) * width)
    return { headings: own, rows: [{ labels: [], cells: numbersFrom(band * width, own.length) }] }
  })
}
