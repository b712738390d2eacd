import type { Widget } from '@/graph'
import { isRecord, parseJson, setExactDigits, stringifyJson } from '@/base/exactJson'
import { comboValues } from '@/graph/widgets/Widget'
import { parseNumber } from '../check/parseNumber'
import { fault } from './say'

/** A value in an object of its own, which is what keeps the digits of a large integer. */
export interface Held {
  value: unknown
}

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
])

function heldNumber(text: string): Held {
  const number = parseNumber(text)
  if (number === undefined) throw fault('notANumber', { value: text })
  const held = { value: Number(number) }
  if (typeof number === 'bigint') setExactDigits(held, 'value', String(number))
  return held
}

function heldJson(text: string, widget: Widget): Held {
  try {
    const value = parseJson(text)
    if (isRecord(value) || Array.isArray(value)) return { value }
  } catch {
    // The message below serves for both.
  }
  throw fault('notJson', { example: stringifyJson(widget.value) })
}

/** What the widget should hold for `given`. A number is neither rounded nor clamped. */
export function readValue(widget: Widget, given: unknown): Held {
  if (typeof given === 'object') return { value: given }
  const text = String(given)
  if (widget.type === 'number' || widget.type === 'slider') {
    const isUnsafe = typeof given === 'number' && Math.abs(given) > Number.MAX_SAFE_INTEGER
    if (isUnsafe && widget.options?.precision === 0) throw fault('inexactNumber', { value: text })
    return heldNumber(text)
  }
  if (widget.type === 'toggle') {
    const value = BOOLEANS.get(text.trim().toLowerCase())
    if (value === undefined) throw fault('notABoolean', { value: text })
    return { value }
  }
  if (typeof widget.value === 'object' && widget.value !== null) return heldJson(text, widget)
  const choices = widget.type === 'combo' ? comboValues(widget, widget.node) : []
  return { value: choices.find((choice) => String(choice) === text) ?? text }
}
