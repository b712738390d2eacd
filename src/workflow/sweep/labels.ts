import { placesAt, type Axis } from './axes'

/** Values up to this long are shown whole. */
const SHORT = 40
/** Shared words that stay on either side of what differs. */
const CONTEXT = 2

function sharedStart(lists: string[][]): number {
  const [first] = lists
  const index = first.findIndex((word, place) => lists.some((words) => words[place] !== word))
  return index < 0 ? first.length : index
}

/** Long prompts mostly differ by a few words, which a label must not cut off. */
function tellingParts(values: string[]): string[] {
  if (values.length < 2 || values.every(({ length }) => length <= SHORT)) return values
  const lists = values.map((value) => value.trim().split(/\s+/))
  const start = sharedStart(lists)
  const end = sharedStart(lists.map((words) => words.slice(start).reverse()))
  const [before, after] = [Math.max(0, start - CONTEXT), Math.max(0, end - CONTEXT)]
  return lists.map((words) =>
    [before ? '…' : [], words.slice(before, words.length - after), after ? '…' : []]
      .flat()
      .join(' '),
  )
}

/** One for each of the axis's values. */
export const labelsOf = ({ name, values }: Axis): string[] =>
  tellingParts(values).map((value) => `${name}: ${value || '“”'}`)

/** Gives a cell's labels, one for each axis. */
export function cellLabeller(axes: readonly Axis[]): (cell: number) => string[] {
  const labels = axes.map(labelsOf)
  return (cell) => placesAt(axes, cell).map((place, axis) => labels[axis][place])
}

export const titleOf = (axes: readonly Axis[]): string => axes.map(({ name }) => name).join(' × ')
