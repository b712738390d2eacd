/** Range, step and rounding of number widgets. Integers are worked as BigInt, to keep 64 bits. */
import { exactDigits, setExactDigits } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import type { LGraphNode } from '../LGraphNode'
import { announceWidgetValue, type Widget, type WidgetEditContext } from './Widget'

export type Numeric = number | bigint

const DEFAULT_PRECISION = 3

/** The user's say in how decimals are rounded. Settings write it. */
export const floatRounding = {
  isDisabled: false,
  /** With 0, each widget's own step decides. */
  decimals: 0,
}

const isInteger = (widget: Widget): boolean => widget.options?.precision === 0

export function stepOf({ options }: Widget): number {
  return options?.step2 || (options?.step ?? 10) / 10 || 1
}

/** The widget's value, as a BigInt where a number would lose digits. */
export function numberOf(widget: Widget): Numeric {
  const digits = exactDigits(widget, 'value')
  return digits === undefined ? Number(widget.value) || 0 : BigInt(digits)
}

/** The value with the widget's decimals, or with more where those would hide part of it. */
export function formatNumber(widget: Widget): string {
  const { value } = widget
  if (typeof value !== 'number') return String(value ?? '')
  const digits = exactDigits(widget, 'value')
  if (digits !== undefined) return digits
  const decimals = floatRounding.decimals || (widget.options?.precision ?? DEFAULT_PRECISION)
  const fixed = value.toFixed(isInteger(widget) ? 0 : clamp(decimals, 0, 20))
  return Math.abs(Number(fixed) - value) < 1e-9 ? fixed : String(Number(value.toPrecision(6)))
}

const toBigInt = (value: Numeric): bigint =>
  typeof value === 'bigint' ? value : BigInt(Math.round(value))

/** A bound such as 2^64-1 reaches us rounded outwards to 2^64, so step back inside it. */
function integerBound(bound: number | undefined): bigint | undefined {
  if (typeof bound !== 'number' || !Number.isFinite(bound)) return undefined
  const rounded = Math.abs(bound) > Number.MAX_SAFE_INTEGER
  return toBigInt(bound) - (rounded ? BigInt(Math.sign(bound)) : 0n)
}

function constrainInteger(widget: Widget, wanted: Numeric): bigint {
  const [min, max] = [integerBound(widget.options?.min), integerBound(widget.options?.max)]
  const step = toBigInt(stepOf(widget)) || 1n
  // Steps count from the minimum: a video length of 1 + 4n must stay one.
  const offset = (((toBigInt(wanted) - (min ?? 0n)) % step) + step) % step
  const value = toBigInt(wanted) - offset + (offset * 2n >= step ? step : 0n)
  if (min !== undefined && value < min) return min
  return max !== undefined && value > max ? max : value
}

function constrainFloat({ options = {} }: Widget, wanted: number): number {
  const { min = -Infinity, max = Infinity } = options
  const { isDisabled, decimals } = floatRounding
  const round = !isDisabled && options.round && (decimals ? 10 ** -decimals : options.round)
  const rounded = round ? Math.round(wanted / round) * round : wanted
  // Twelve digits drop the residue of binary arithmetic, as in 0.1 + 0.2.
  return clamp(Number(rounded.toPrecision(12)), min, max)
}

/** Stores the nearest value that the widget allows, with no callback. Says whether it differs. */
export function storeNumber(widget: Widget, wanted: Numeric): boolean {
  const before = `${numberOf(widget)} ${typeof widget.value}`
  const value = isInteger(widget)
    ? constrainInteger(widget, wanted)
    : constrainFloat(widget, Number(wanted))
  widget.value = Number(value)
  setExactDigits(widget, 'value', typeof value === 'bigint' ? String(value) : undefined)
  return before !== `${numberOf(widget)} number`
}

/** Sets the nearest value that the widget allows, as the user would. */
export function setNumber(
  node: LGraphNode,
  widget: Widget,
  wanted: Numeric,
  context?: WidgetEditContext,
): void {
  const previous = widget.value
  if (storeNumber(widget, wanted)) announceWidgetValue(node, widget, previous, context)
}

/** The number that lies `steps` of the widget's steps from `start`. */
export function stepped(widget: Widget, start: Numeric, steps: number): Numeric {
  const change = steps * stepOf(widget)
  return isInteger(widget) ? toBigInt(start) + toBigInt(change) : Number(start) + change
}
