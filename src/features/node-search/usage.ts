import { isRecord } from '@/base/exactJson'

/** A weight by entry id, which grows with each use and fades as other entries are used. */
export type Usage = ReadonlyMap<string, number>

export const USAGE_SETTING = 'Weft.NodeSearch.Usage'
const FADE = 0.9
const FORGOTTEN_BELOW = 0.01

export function readUsage(stored: unknown): Usage {
  const pairs = Object.entries(isRecord(stored) ? stored : {})
  return new Map(
    pairs.flatMap(([id, weight]) => (Number(weight) > 0 ? [[id, Number(weight)]] : [])),
  )
}

export function withUse(usage: Usage, id: string): Record<string, number> {
  const weights = new Map([...usage].map(([used, weight]) => [used, weight * FADE]))
  weights.set(id, (weights.get(id) ?? 0) + 1)
  const kept = [...weights].filter(([, weight]) => weight >= FORGOTTEN_BELOW)
  return Object.fromEntries(kept.map(([used, weight]) => [used, Number(weight.toPrecision(3))]))
}
