import { bigEndian, type Bytes, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decodeRoughly, decodeUtf8OrLatin1, utf16Order } from '../encoding'
import { COMMENT, type Tag } from '../tags'
import { readFlac } from './flac'

const HEADER_LENGTH = 10
const TAG_UNSYNCHRONISED = 0x80
const TAG_EXTENDED = 0x40
const FRAME_UNSYNCHRONISED = 2
const FRAME_HAS_LENGTH = 1
const [LATIN_1, UTF_16, UTF_16_BE] = [0, 1, 2]

/** Seven bits to a byte, so that a size never looks like the start of audio. */
const syncSafe = (bytes: Bytes): number => bytes.reduce((sum, byte) => sum * 128 + (byte & 127), 0)

/** Takes out the zeros that were put after each 255 for the same reason. */
const resynchronise = (bytes: Bytes): Bytes =>
  bytes.filter((byte, at) => byte !== 0 || bytes[at - 1] !== 0xff)

/** ID3 versions 2.2 to 2.4, at the start of an MP3 or now and then of a FLAC file. */
export async function* readId3(source: ByteSource): AsyncGenerator<Tag> {
  const header = await source.read(0, HEADER_LENGTH)
  const [version, , flags] = header.subarray(3)
  const end = HEADER_LENGTH + syncSafe(header.subarray(6))
  if (version < 4 && flags & TAG_UNSYNCHRONISED) {
    const plain = source.joined([header, resynchronise(await source.peek(10, end - 10))])
    yield* readFrames(plain, version, flags, plain.size)
  } else {
    yield* readFrames(source, version, flags, end)
  }
  if (latin1(await source.peek(end, 4)) === 'fLaC') yield* readFlac(source, end)
}

async function* readFrames(
  source: ByteSource,
  version: number,
  tagFlags: number,
  end: number,
): AsyncGenerator<Tag> {
  const [fieldLength, headerLength] = version === 2 ? [3, 6] : [4, 10]
  const sizeOf = version === 4 ? syncSafe : bigEndian
  let at = HEADER_LENGTH
  if (tagFlags & TAG_EXTENDED) at += sizeOf(await source.read(at, 4)) + (version === 4 ? 0 : 4)
  while (at + headerLength <= end) {
    const header = await source.read(at, headerLength)
    const id = latin1(header, 0, fieldLength)
    if (!/^[A-Z\d]+$/.test(id)) return
    const length = sizeOf(header.subarray(fieldLength, 2 * fieldLength))
    if (/^(?:TXXX?|COMM?)$/.test(id)) {
      let body = await source.read(at + headerLength, length)
      if (version === 4) {
        const isUnsynchronised = header[9] & FRAME_UNSYNCHRONISED || tagFlags & TAG_UNSYNCHRONISED
        if (isUnsynchronised) body = resynchronise(body)
        if (header[9] & FRAME_HAS_LENGTH) body = body.subarray(4)
      }
      yield tagOf(body, id.startsWith('COM'))
    }
    at += headerLength + length
  }
}

/** An encoding, for a comment a language, then a name and a value with a zero between them. */
function tagOf(body: Bytes, isComment: boolean): Tag {
  const [encoding] = body
  const text = body.subarray(isComment ? 4 : 1)
  if (encoding === UTF_16 || encoding === UTF_16_BE) {
    const [name, value = ''] = decodeRoughly(text, utf16Order(text)).split('\0', 2)
    return { name: isComment ? COMMENT : name, read: () => value }
  }
  const nameEnd = Math.max(text.indexOf(0), 0)
  const value = text.subarray(nameEnd + 1)
  return {
    name: isComment ? COMMENT : latin1(text, 0, nameEnd),
    read: () => (encoding === LATIN_1 ? decodeUtf8OrLatin1(value) : value),
  }
}
