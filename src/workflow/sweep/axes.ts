/**
 * A sweep has a cell for each combination of its axes' values. Cells are numbered in reading order:
 * the first axis runs across the grid, and the others down.
 */
import { fileKindOf } from '../check/fileKinds'
import { MAX_JOBS } from './limits'
import { fault } from './say'
import type { Target } from './targets'
import type { InputValue } from './withValues'

export interface Axis {
  /** `NODE.INPUT`, with the node's execution id. */
  key: string
  /** What labels call it. */
  name: string
  /** As text, which keeps the digits of a large integer. */
  values: string[]
}

export interface Choice {
  target: Target
  values: string[]
}

export const cellCount = (axes: readonly Pick<Axis, 'values'>[]): number =>
  axes.reduce((count, { values }) => count * values.length, 1)

/** For each axis, the place in its list of the value that the cell has. */
export function placesAt(axes: readonly Pick<Axis, 'values'>[], cell: number): number[] {
  return axes.map(
    ({ values }, index) => Math.floor(cell / cellCount(axes.slice(0, index))) % values.length,
  )
}

export const valuesAt = (axes: readonly Axis[], cell: number): string[] =>
  placesAt(axes, cell).map((place, index) => axes[index].values[place])

export const inputValuesAt = (axes: readonly Axis[], cell: number): InputValue[] =>
  valuesAt(axes, cell).map((value, index) => ({ key: axes[index].key, value }))

/** As short as tells it from the others. */
function nameAmong(target: Target, all: Target[]): string {
  const names = ({ key, node, input, widget }: Target): string[] => [
    ...(input === 'value' ? [] : [widget.label || input]),
    input === 'value' ? node.getTitle() : `${node.getTitle()} ${input}`,
    key,
  ]
  const taken = all.filter((other) => other !== target).flatMap(names)
  return names(target).find((name) => !taken.includes(name)) ?? target.key
}

const overlap = (a: Target, b: Target): boolean =>
  a.uses.some(({ running, input }) =>
    b.uses.some((use) => use.running.id === running.id && use.input === input),
  )

/** @throws WorkflowError if two choices set the same input, or there would be too many jobs. */
export function axesOf(choices: readonly Choice[]): Axis[] {
  const targets = choices.map(({ target }) => target)
  for (const [index, second] of targets.entries()) {
    const first = targets.slice(0, index).find((earlier) => overlap(earlier, second))
    if (first) throw fault('sweptTwice', { first: first.key, second: second.key })
  }
  const count = cellCount(choices)
  if (count > MAX_JOBS) throw fault('tooManyJobs', { count, limit: MAX_JOBS })
  return choices.map(({ target, values }) => ({
    key: target.key,
    name: nameAmong(target, targets),
    values,
  }))
}

/** The cells in reading order, except that those of one model run together: loading it is slow. */
export function runOrder(choices: readonly Choice[]): number[] {
  const isModel = choices.map(
    ({ target, values }) => fileKindOf(target.widget, values[0]) === 'model',
  )
  const modelsOf = (cell: number): number =>
    placesAt(choices, cell).reduce(
      (rank, place, index) => (isModel[index] ? rank * MAX_JOBS + place : rank),
      0,
    )
  const cells = Array.from({ length: cellCount(choices) }, (_, cell) => cell)
  return cells.sort((a, b) => modelsOf(a) - modelsOf(b))
}
