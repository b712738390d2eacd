import type { Painting, Picture, Size } from './Picture'

/** The source positions along one axis that make one position of the result, and their weights. */
export interface Taps {
  positions: number[]
  weights: number[]
}

/** Taps for each position from `first` to `last`, with weights that sum to one. */
export function tapsOver(
  first: number,
  last: number,
  weightOf: (position: number) => number,
  intoPicture: (position: number) => number = (position) => position,
): Taps {
  const positions = Array.from({ length: last - first + 1 }, (_, index) => first + index)
  const weights = positions.map(weightOf)
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  return { positions: positions.map(intoPicture), weights: weights.map((weight) => weight / total) }
}

export interface SeparableFilter extends Size {
  across(x: number): Taps
  down(y: number): Taps
}

/** Applies a filter down and then across. Blurring and every way of resizing are such filters. */
export function filtered(source: Picture, filter: SeparableFilter): Painting {
  const { width, height } = filter
  const { channels } = source
  const cost =
    filter.across(0).weights.length + (filter.down(0).weights.length * source.width) / width

  function begin(): ReturnType<Painting['begin']> {
    const columns = Array.from({ length: width }, (_, x) => filter.across(x))
    const line = new Float64Array(source.width * channels)
    return (y, row) => {
      mixRows(source, filter.down(y), line)
      mixColumns(line, columns, channels, row)
    }
  }
  return { width, height, channels, cost, begin }
}

function mixRows(source: Picture, { positions, weights }: Taps, line: Float64Array): void {
  line.fill(0)
  for (let tap = 0; tap < positions.length; tap++) {
    const row = source.row(positions[tap])
    const weight = weights[tap]
    for (let index = 0; index < line.length; index++) line[index] += row[index] * weight
  }
}

function mixColumns(
  line: Float64Array,
  columns: Taps[],
  channels: number,
  row: Float32Array,
): void {
  let index = 0
  for (const { positions, weights } of columns) {
    for (let channel = 0; channel < channels; channel++) {
      let sum = 0
      for (let tap = 0; tap < positions.length; tap++) {
        sum += line[positions[tap] * channels + channel] * weights[tap]
      }
      row[index++] = sum
    }
  }
}
