/** Widgets and names for values whose node has no definition. */
import { isRecord } from '@/base/exactJson'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedNode } from '../serialized'
import type { SlotType } from '../slots'
import { unnamedKey } from './savedValues'
import { BasicWidget, CONTROL_MODES, type Widget } from './Widget'

export const CONTROL_NAME = 'control_after_generate'
const LONG_TEXT = 60
/** A whole number up to this is as likely to be a strength or a scale as a count. */
const LARGEST_LIKELY_FLOAT = 10

/** A widget that can edit the value. `slotType` is the type of its input, if it has one. */
export function guessWidget(
  node: LGraphNode,
  name: string,
  value: unknown,
  slotType?: SlotType,
): Widget {
  const make = (type: string, options = {}): Widget =>
    new BasicWidget(node, type, name, value, options)
  if (typeof value === 'boolean' || (value == null && slotType === 'BOOLEAN')) return make('toggle')
  if (
    typeof value === 'number' ||
    (value == null && (slotType === 'INT' || slotType === 'FLOAT'))
  ) {
    const looksWhole = Number.isInteger(value) && Math.abs(Number(value)) > LARGEST_LIKELY_FLOAT
    const isInteger = slotType === 'INT' || (slotType !== 'FLOAT' && looksWhole)
    return make('number', isInteger ? { precision: 0, step2: 1 } : { precision: 1, step2: 0.1 })
  }
  if (typeof value === 'object' && value !== null) return make('json')
  const text = String(value ?? '')
  const isProse = text.includes('\n') || (text.length > LONG_TEXT && text.includes(' '))
  if (!isProse) return make('text')
  return Object.assign(make('customtext'), { computeLayoutSize: () => ({ minHeight: 50 }) })
}

const isControlAt = (values: unknown[], index: number): boolean =>
  typeof values[index - 1] === 'number' && CONTROL_MODES.includes(values[index] as string)

/** Gives each value the first unused name that `known` has that value under. */
export function namesByValue(values: unknown[], known: Record<string, unknown>): string[] {
  const namesByText = new Map<string, string[]>()
  for (const [name, value] of Object.entries(known)) {
    const text = JSON.stringify(value)
    namesByText.set(text, [...(namesByText.get(text) ?? []), name])
  }
  const firstControl =
    CONTROL_NAME in known ? -1 : values.findIndex((_, at) => isControlAt(values, at))
  return values.map(
    (value, index) =>
      namesByText.get(JSON.stringify(value))?.shift() ??
      (index === firstControl ? CONTROL_NAME : unnamedKey(index)),
  )
}

/** Where a file has an input for every widget, those name the values. */
function namesByInputs(values: unknown[], { inputs = [] }: SerializedNode): string[] {
  const names = inputs.flatMap(({ widget }) => widget?.name ?? [])
  const isComplete = values.filter((_, at) => !isControlAt(values, at)).length === names.length
  return namesByValue(values, {}).map((key, index) =>
    isComplete && !isControlAt(values, index) ? names.shift()! : key,
  )
}

/** A key for each of a node's saved values: its name if the file tells it, else its position. */
export function guessKeys(saved: SerializedNode): string[] {
  const { widgets_values: values, widgets_values_named: named } = saved
  if (!Array.isArray(values)) return Object.keys(isRecord(values) ? values : (named ?? {}))
  if (!named) return namesByInputs(values, saved)
  const names = Object.keys(named)
  const isOrdered = names.length === values.length && !names.some((name) => /^\d+$/.test(name))
  return isOrdered ? names : namesByValue(values, named)
}
