import { bigEndian, type Bytes, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'
import type { Tag } from '../tags'
import { boxesIn, findBox, insideMeta, type Span } from './boxes'
import { readExif } from './exif'

interface ItemLocation {
  /** Whether offsets count from the `idat` box instead of the start of the file. */
  isInMeta: boolean
  extents: { offset: number; length: number }[]
}

/** AVIF and HEIF, where EXIF is one of the items that the `meta` box lists and locates. */
export async function* readAvif(source: ByteSource): AsyncGenerator<Tag> {
  const meta = await findBox(source, 'meta')
  if (!meta) return
  const children = await insideMeta(source, meta)
  const items = await findBox(source, 'iinf', children)
  const locations = await findBox(source, 'iloc', children)
  const id = items && (await findExifId(source, items))
  const location = id !== undefined && locations && (await locate(source, locations, id))
  if (!location) return

  const origin = location.isInMeta ? await findBox(source, 'idat', children) : undefined
  const pieces: Bytes[] = []
  for (const { offset, length } of location.extents) {
    pieces.push(await source.read((origin?.start ?? 0) + offset, length))
  }
  const item = source.joined(pieces)
  const headerOffset = bigEndian(await item.peek(0, 4))
  yield* readExif(item, 4 + headerOffset, item.size)
}

async function findExifId(source: ByteSource, { start, end }: Span): Promise<number | undefined> {
  const [listVersion] = await source.read(start, 1)
  for await (const box of boxesIn(source, { start: start + (listVersion === 0 ? 6 : 8), end })) {
    const entry = await source.peek(box.start, 14)
    const idLength = entry[0] === 2 ? 2 : 4
    if (latin1(entry, 6 + idLength, 4) === 'Exif') return bigEndian(entry, 4, idLength)
  }
}

async function locate(
  source: ByteSource,
  box: Span,
  wantedId: number,
): Promise<ItemLocation | undefined> {
  const table = await source.read(box.start, box.end - box.start)
  let at = 0
  function take(length: number): number {
    if (at + length > table.length) throw source.damagedAt(box.start + at)
    at += length
    return bigEndian(table, at - length, length)
  }
  const takeNibbles = (byte = take(1)): number[] => [byte >> 4, byte & 15]

  const version = take(4) >>> 24
  const [offsetSize, lengthSize] = takeNibbles()
  const [baseSize, indexSize] = takeNibbles()
  const idSize = version < 2 ? 2 : 4
  const extentSize = (version > 0 ? indexSize : 0) + offsetSize + lengthSize
  for (let itemsLeft = take(idSize); itemsLeft > 0; itemsLeft--) {
    const id = take(idSize)
    const isInMeta = version > 0 && (take(2) & 15) === 1
    take(2) // The data reference, which is always this file.
    const base = take(baseSize)
    const extentCount = take(2)
    if (id !== wantedId) {
      at += extentCount * extentSize
      continue
    }
    const extents = Array.from({ length: extentCount }, () => {
      if (version > 0) take(indexSize)
      return { offset: base + take(offsetSize), length: take(lengthSize) }
    })
    return { isInMeta, extents }
  }
}
