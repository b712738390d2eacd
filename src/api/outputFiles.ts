import { isRecord } from '@/base/exactJson'
import { mediaKindOf } from './mediaKind'
import type { FileRef } from './protocol'
import { asList, asRecord, asText } from './untrusted'

export interface OutputFile extends Required<FileRef> {
  /** The key of the output under which it was found, such as `images`, `audio` or `gifs`. */
  key: string
  /** The MIME type or similar, where a pack gives one. */
  format?: string
}

const DEEPEST_NESTING = 8
/** The 3D preview nodes that write to `temp`. Only the name tells. */
const TEMPORARY_MODEL = /^preview(3d_advanced|_splat|_pointcloud)_/

/** Every file that a node's output names, under any key and in the output's order. */
export function outputFiles(output: unknown): OutputFile[] {
  if (!isRecord(output)) return []
  const files = Object.entries(output).flatMap(([key, value]) =>
    filesIn(value, key, DEEPEST_NESTING),
  )
  return [...files, ...previewedModel(output)]
}

/** Within its folder on the server. */
export function pathOf({ subfolder, filename }: FileRef): string {
  return [subfolder, filename].filter(Boolean).join('/')
}

/** The texts that a node's output shows. */
export function outputTexts(output: unknown): string[] {
  return [asRecord(output).text].flat().filter((text) => typeof text === 'string')
}

/** ComfyUI's 3D previews send `result: [path, camera, …]`, with a bare path and no file record. */
function previewedModel({ result }: Record<string, unknown>): OutputFile[] {
  const [, path = '', folder] =
    /^(.+?)(?: \[(input|output|temp)\])?$/.exec(asText(asList(result)[0]) ?? '') ?? []
  const parts = path.split(/[/\\]/)
  const filename = parts.pop()!
  if (mediaKindOf({ filename }) !== 'model') return []
  const type = folder ?? (TEMPORARY_MODEL.test(filename) ? 'temp' : 'output')
  return [{ filename, subfolder: parts.join('/'), type, key: 'result' }]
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
