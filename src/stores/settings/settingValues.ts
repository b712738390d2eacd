import { isRecord } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import type { SettingDefinition } from './settings'

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'list' : typeof value)

export const valueOfOption = (option: unknown): unknown =>
  isRecord(option) ? (option.value ?? option.text) : option

/** A stored value as a feature can use it, or nothing if it is of the wrong kind. */
export function usableValue(definition: SettingDefinition, value: unknown): unknown {
  const { defaultValue, options, attrs: { min = -Infinity, max = Infinity } = {} } = definition
  if (defaultValue == null) return value
  if (kindOf(value) !== kindOf(defaultValue)) return undefined
  if (Array.isArray(options)) return options.map(valueOfOption).includes(value) ? value : undefined
  if (typeof value !== 'number') return value
  return Number.isFinite(value) ? clamp(value, min, max) : undefined
}
