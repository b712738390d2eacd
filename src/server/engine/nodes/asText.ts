import { stringifyJson } from '@/base/exactJson'
import { isBatch } from '../pixels/Picture'

function floatText(value: number): string {
  const size = Math.abs(value)
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) {
    return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2')
  }
  return Number.isInteger(value) ? value.toFixed(1) : String(value)
}

/** A value as text. Numbers and truth values are spelt as a real server's Python spells them. */
export function asText(value: unknown): string {
  if (value === null || value === undefined) return 'None'
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (typeof value === 'number') return floatText(value)
  if (isBatch(value)) {
    const [{ width, height, channels }] = value
    const kind = channels === 1 ? 'mask' : 'image'
    return `${value.length} ${kind}${value.length > 1 ? 's' : ''} of ${width} × ${height}`
  }
  return typeof value === 'object' ? stringifyJson(value, 4) : String(value)
}
