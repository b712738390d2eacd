import { latin1, littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decodeUtf8OrLatin1 } from '../encoding'
import { COMMENT, type Tag } from '../tags'
import { readExif } from './exif'

/** What a writer that cannot seek back leaves as a size. */
const UNKNOWN_SIZE = 0xffffffff

/** WebP, and WAV and AVI, which are built of the same chunks. */
export async function* readRiff(source: ByteSource): AsyncGenerator<Tag> {
  const size = littleEndian(await source.read(4, 4))
  const fileEnd = size === UNKNOWN_SIZE ? source.size : 8 + size
  for (let at = 12; at + 8 <= fileEnd;) {
    const header = await source.read(at, 8)
    const type = latin1(header, 0, 4)
    const length = littleEndian(header, 4)
    const start = at + 8
    if (length === UNKNOWN_SIZE) return
    if (type === 'LIST' && latin1(await source.peek(start, 4)) === 'INFO') {
      at = start + 4
      continue
    }
    if (type === 'EXIF') yield* readExif(source, start, start + length)
    if (type === 'ICMT') {
      yield {
        name: COMMENT,
        read: async () => decodeUtf8OrLatin1(await source.read(start, length)),
      }
    }
    source.require(start + length)
    at = start + length + (length % 2)
  }
}
