import { isRecord } from '@/graph/exactJson'
import type { FileRef } from './protocol'
import { asText } from './untrusted'

export interface OutputFile extends Required<FileRef> {
  /** The key of the output under which it was found, such as `images`, `audio` or `gifs`. */
  key: string
  /** The MIME type or similar, where a pack gives one. */
  format?: string
}

const DEEPEST_NESTING = 8

/** Every file that a node's output names, under any key and in the output's order. */
export function outputFiles(output: unknown): OutputFile[] {
  if (!isRecord(output)) return []
  return Object.entries(output).flatMap(([key, value]) => filesIn(value, key, DEEPEST_NESTING))
}

function filesIn(value: unknown, key: string, depthLeft: number): OutputFile[] {
  if (typeof value !== 'object' || value === null || depthLeft === 0) return []
  const fields = value as Record<string, unknown>
  const filename = asText(fields.filename)
  if (!filename) return Object.values(value).flatMap((item) => filesIn(item, key, depthLeft - 1))
  const format = asText(fields.format)
  const subfolder = asText(fields.subfolder) ?? ''
  const type = asText(fields.type) ?? 'output'
  return [{ filename, subfolder, type, key, ...(format && { format }) }]
}
