/** Readers for what a server sent. Packs run on the server too, so no shape is certain. */
import { isRecord, parseJson } from '@/base/exactJson'

const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|Infinity/g
const VALID_SPELLING: Record<string, string> = { NaN: 'null', Infinity: '1e999' }

/** Keeps the digits of large integers, and accepts the bare NaN and Infinity that Python writes. */
export function parseServerJson(text: string, parse = parseJson): unknown {
  try {
    return parse(text)
  } catch {
    return parse(text.replace(STRING_OR_NON_FINITE, (token) => VALID_SPELLING[token] ?? token))
  }
}

/** Definitions are huge, and full of 64-bit bounds. Only a default needs the slower exact parse. */
export function parseNodeDefs(text: string): unknown {
  return parseServerJson(text, /"default":\s*-?\d{16}/.test(text) ? parseJson : JSON.parse)
}

export function asRecord(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {}
}

export function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : []
}

export function asText(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined
}

export function asNumber(value: unknown): number | undefined {
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined
}

export function asId(value: unknown): string | undefined {
  return typeof value === 'number' ? String(value) : asText(value)
}

export function asIds(value: unknown): string[] {
  return asList(value).flatMap((item) => asId(item) ?? [])
}

/** Text with a stray `%` in it was never encoded, and is kept as it is. */
export function urlDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
