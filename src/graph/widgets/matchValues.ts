/** Pairs a list of saved values with widgets, where the node's definition may have changed since. */
import type { Widget } from './Widget'

const Fit = { Wrong: -1, Unlikely: 1, Possible: 2, Certain: 3 } as const
export const TEXT_TYPES = new Set(['text', 'customtext', 'markdown'])
const FILE_NAME = /\.[a-z]\w{1,10}$/i
/** Past this many pairs of widget and value, they are read in order without a search. */
const MAX_PAIRS = 10_000

function comboFit(widget: Widget, value: unknown): number {
  if (widget.options?.multiselect) return Array.isArray(value) ? Fit.Certain : Fit.Wrong
  const listed = widget.options?.values
  if (!Array.isArray(listed)) return Fit.Possible
  if (listed.includes(value)) return Fit.Certain
  if (widget.isValueControl) return typeof value === 'boolean' ? Fit.Unlikely : Fit.Wrong
  // A model that this server lacks is still a model's name.
  const isSameKind = listed.length === 0 || typeof value === typeof listed[0]
  return isSameKind ? Fit.Possible : Fit.Wrong
}

function fitOf(widget: Widget, value: unknown): number {
  if (value == null) return Fit.Unlikely
  const { type, options } = widget
  if (type === 'combo') return comboFit(widget, value)
  if (type === 'toggle') return typeof value === 'boolean' ? Fit.Possible : Fit.Wrong
  if (TEXT_TYPES.has(type)) return typeof value === 'string' ? Fit.Possible : Fit.Wrong
  if (type === 'number' || type === 'slider') {
    if (typeof value !== 'number') return Fit.Wrong
    const isOutside = value < (options?.min ?? -Infinity) || value > (options?.max ?? Infinity)
    const isBroken = options?.precision === 0 && !Number.isInteger(value)
    return isOutside || isBroken ? Fit.Unlikely : Fit.Possible
  }
  return typeof value === typeof widget.value ? Fit.Possible : Fit.Unlikely
}

/** For a list that is out of order anyway: text that a combo does not list is then better elsewhere. */
function strictFitOf(widget: Widget, value: unknown): number {
  const fit = fitOf(widget, value)
  const isUnlisted = widget.type === 'combo' && fit === Fit.Possible
  return isUnlisted && !FILE_NAME.test(String(value)) ? Fit.Unlikely : fit
}

export const canHold = (widget: Widget, value: unknown): boolean =>
  fitOf(widget, value) !== Fit.Wrong

export interface Match {
  /** For each widget, the index of its value, or -1. */
  indexes: number[]
  /** `realigned`: not in plain order. `ambiguous`: in order, but another pairing fits as well. */
  doubt?: 'realigned' | 'ambiguous'
  /** The widgets that the doubt is about. */
  doubtful: Widget[]
}

/** The pairing in order that fits best. Of equals, `early` takes the one nearest to plain order. */
function bestPairing(fits: number[][], valueCount: number, early: boolean): number[] {
  const best = Array.from({ length: fits.length + 1 }, () => new Float64Array(valueCount + 1))
  for (let w = fits.length - 1; w >= 0; w--) {
    for (let v = valueCount - 1; v >= 0; v--) {
      best[w][v] = Math.max(fits[w][v] + best[w + 1][v + 1], best[w + 1][v], best[w][v + 1])
    }
  }
  const indexes = fits.map(() => -1)
  for (let w = 0, v = 0; w < fits.length && v < valueCount;) {
    const pairs = best[w][v] === fits[w][v] + best[w + 1][v + 1]
    const skipsWidget = best[w][v] === best[w + 1][v]
    const skipsValue = best[w][v] === best[w][v + 1]
    if (pairs && (early || !(skipsWidget || skipsValue))) indexes[w++] = v++
    else if (skipsWidget && !(skipsValue && valueCount - v > fits.length - w)) w++
    else v++
  }
  return indexes
}

export function matchValues(widgets: Widget[], given: readonly unknown[]): Match {
  // Editors leave blanks at the end for previews and players.
  let count = given.length
  while (count > widgets.length && (given[count - 1] ?? '') === '') count--
  const inOrder = widgets.map((_, index) => (index < count ? index : -1))
  const isPlain =
    count === widgets.length && widgets.every((widget, index) => canHold(widget, given[index]))
  if (isPlain || count === 0 || count * widgets.length > MAX_PAIRS) {
    return { indexes: inOrder, doubtful: [] }
  }

  const values = given.slice(0, count)
  const fitsBy = (fit: typeof fitOf): number[][] =>
    widgets.map((widget) => values.map((value) => fit(widget, value)))
  const fits = fitsBy(fitOf)
  const indexes = bestPairing(fits, count, true)
  const moved = widgets.filter((_, w) => indexes[w] >= 0 && indexes[w] !== w)
  const differing = (other: number[]): Widget[] => widgets.filter((_, w) => inOrder[w] !== other[w])
  // With as many values as widgets and none out of place, a misfit is just a bad value.
  if (count === widgets.length && !moved.length) return { indexes: inOrder, doubtful: [] }
  if (differing(indexes).length) {
    const strict = bestPairing(fitsBy(strictFitOf), count, true)
    return { indexes: strict, doubt: 'realigned', doubtful: differing(strict) }
  }
  const doubtful = differing(bestPairing(fits, count, false))
  return { indexes, doubtful, doubt: doubtful.length ? 'ambiguous' : undefined }
}
