import { isRecord } from '@/base/exactJson'
import { readBox, type Box } from './boxes'
import { readPalette } from './palettes'

export interface Metadata {
  /** `text` for lettering, `obj` for anything else. */
  type: string
  text: string
  desc: string
  palette: string[]
}

/** A box with what belongs in it. The server takes a list of them from back to front. */
export interface Region extends Box {
  metadata: Metadata
}

export function readRegion(saved: unknown): Region {
  const box = readBox(saved)
  const given = isRecord(box.metadata) ? box.metadata : {}
  const [type, text, desc] = [given.type ?? 'obj', given.text ?? '', given.desc ?? ''].map(String)
  return { ...box, metadata: { ...given, type, text, desc, palette: readPalette(given.palette) } }
}

export const readRegions = (saved: unknown): Region[] =>
  Array.isArray(saved) ? saved.map(readRegion) : []
