import { bigEndian, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'

/** The contents of a box of MP4, MOV or AVIF, without its header. */
export interface Span {
  start: number
  end: number
}

export interface Box extends Span {
  type: string
}

/** The boxes directly inside `parent`, or by default those of the file. Reads only their headers. */
export async function* boxesIn(
  source: ByteSource,
  parent: Span = { start: 0, end: source.size },
): AsyncGenerator<Box> {
  for (let at = parent.start; at + 8 <= parent.end;) {
    const header = await source.read(at, 8)
    const shortSize = bigEndian(header, 0, 4)
    const isLarge = shortSize === 1
    const size = isLarge ? bigEndian(await source.read(at + 8, 8)) : shortSize
    const start = at + (isLarge ? 16 : 8)
    const end = shortSize === 0 ? parent.end : at + size
    if (end < start) throw source.damagedAt(at)
    yield { type: latin1(header, 4), start, end }
    source.require(end)
    at = end
  }
}

export async function findBox(
  source: ByteSource,
  type: string,
  parent?: Span,
): Promise<Box | undefined> {
  for await (const box of boxesIn(source, parent)) if (box.type === type) return box
}

/** The children of a `meta` box, which has four bytes of version and flags except in QuickTime. */
export async function insideMeta(source: ByteSource, meta: Span): Promise<Span> {
  const hasVersion = bigEndian(await source.peek(meta.start, 4)) === 0
  return { start: meta.start + (hasVersion ? 4 : 0), end: meta.end }
}
