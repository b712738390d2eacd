import { bigEndian, type Bytes, latin1, littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decodeRoughly, decodeUtf8OrLatin1, utf16Order } from '../encoding'
import { COMMENT, type Tag } from '../tags'

export const EXIF_PREFIX = 'Exif\0\0'

const EXIF_DIRECTORY = 0x8769
const USER_COMMENT = 0x9286
const WINDOWS_COMMENT = 0x9c9c
const ASCII_TYPE = 2
const UTF8_TYPE = 129
const ENTRY_LENGTH = 12

interface Entry {
  id: number
  type: number
  count: number
  offset: number
}

export function readTiff(source: ByteSource): AsyncGenerator<Tag> {
  return readExif(source, 0, source.size)
}

/**
 * The text fields of the EXIF block between `start` and `end`. Savers disagree on which field holds
 * what, so all count as comments. Cameras and editors leave broken offsets in files that are
 * otherwise sound, so what points outside the block is passed over.
 */
export async function* readExif(
  source: ByteSource,
  start: number,
  end: number,
): AsyncGenerator<Tag> {
  if (latin1(await source.peek(start, 6)) === EXIF_PREFIX) start += EXIF_PREFIX.length
  const within = (offset: number, length: number): Promise<Bytes> =>
    source.peek(start + offset, Math.min(length, end - start - offset))
  const header = await within(0, 8)
  const order = latin1(header, 0, 2)
  if (order !== 'II' && order !== 'MM') return
  const integer = order === 'II' ? littleEndian : bigEndian

  async function directory(offset: number): Promise<Entry[]> {
    const table = await within(offset + 2, integer(await within(offset, 2)) * ENTRY_LENGTH)
    return Array.from({ length: Math.floor(table.length / ENTRY_LENGTH) }, (_, index) => {
      const at = index * ENTRY_LENGTH
      return {
        id: integer(table, at, 2),
        type: integer(table, at + 2, 2),
        count: integer(table, at + 4, 4),
        offset: integer(table, at + 8, 4),
      }
    })
  }

  const main = await directory(integer(header, 4, 4))
  const pointer = main.find(({ id }) => id === EXIF_DIRECTORY)
  const entries = pointer ? main.concat(await directory(pointer.offset)) : main
  for (const { id, offset, count } of entries.filter(holdsText)) {
    yield { name: COMMENT, read: async () => textOf(id, await within(offset, count)) }
  }
}

function holdsText({ id, type, count }: Entry): boolean {
  // Up to four bytes lie in the entry itself, and are too few to matter.
  if (count <= 4) return false
  return type === ASCII_TYPE || type === UTF8_TYPE || id === USER_COMMENT || id === WINDOWS_COMMENT
}

function textOf(id: number, value: Bytes): string {
  if (id === WINDOWS_COMMENT) return decodeRoughly(value, 'UTF-16LE')
  const characterSet = id === USER_COMMENT ? latin1(value, 0, 8) : ''
  const text = value.subarray(8)
  // A1111 writes big-endian text whatever the byte order of the block.
  if (characterSet === 'UNICODE\0') return decodeRoughly(text, utf16Order(text))
  return decodeUtf8OrLatin1(characterSet.endsWith('\0\0\0') ? text : value)
}
