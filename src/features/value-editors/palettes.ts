import { isRecord } from '@/base/exactJson'

/** The server also takes an object of colours. */
export function readPalette(saved: unknown): string[] {
  const entries = Array.isArray(saved) || isRecord(saved) ? Object.values(saved) : []
  return entries.filter((entry) => typeof entry === 'string')
}
