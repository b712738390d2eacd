import type { Numeric } from '@/graph/widgets/numbers'

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i

/** A plain decimal number, and an integer as a BigInt. Returns `undefined` for any other text. */
export function parseNumber(text: string): Numeric | undefined {
  const trimmed = text.trim()
  if (!DECIMAL.test(trimmed) || !Number.isFinite(Number(trimmed))) return undefined
  return /[.e]/i.test(trimmed) ? Number(trimmed) : BigInt(trimmed)
}
