import { bigEndian, type Bytes, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decodeUtf8OrLatin1 } from '../encoding'
import { COMMENT, type Tag } from '../tags'
import { EXIF_PREFIX, readExif } from './exif'

const MARKER = 0xff
const END_OF_IMAGE = 0xd9
const START_OF_SCAN = 0xda
const APPLICATION_1 = 0xe1
const COMMENT_SEGMENT = 0xfe

export async function* readJpeg(source: ByteSource): AsyncGenerator<Tag> {
  // A segment holds 64 KB at most, so a large EXIF block continues in further ones.
  const exifPieces: Bytes[] = []
  let at = 2
  while (at + 4 <= source.size) {
    const header = await source.read(at, 4)
    const [marker, type] = header
    // Decoders pass over fill and stray bytes between segments.
    if (marker !== MARKER || type === MARKER || type === 0) {
      at++
      continue
    }
    if (type === START_OF_SCAN || type === END_OF_IMAGE) break

    const length = Math.max(bigEndian(header, 2), 2)
    if (type === APPLICATION_1 || type === COMMENT_SEGMENT) {
      const body = await source.peek(at + 4, length - 2)
      if (type === COMMENT_SEGMENT) yield { name: COMMENT, read: () => decodeUtf8OrLatin1(body) }
      else if (latin1(body, 0, 6) === EXIF_PREFIX) exifPieces.push(body.subarray(6))
    }
    at += 2 + length
  }
  const exif = source.joined(exifPieces)
  yield* readExif(exif, 0, exif.size)
  source.require(at + 2)
}
