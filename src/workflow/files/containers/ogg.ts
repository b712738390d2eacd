import { type Bytes, latin1, littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import type { Tag } from '../tags'
import { readVorbisComments } from './vorbisComments'

const PAGE_HEADER_LENGTH = 27
const FIRST_PAGE_FLAG = 2
/** A segment of this length is continued by the next, perhaps on another page. */
const FULL_SEGMENT = 255
/** What each codec puts before its comments. FLAC has the header of a metadata block. */
const CODEC_PREFIXES = ['OpusTags', '\x03vorbis', '\x81theora']
const FLAC_COMMENT_BLOCK = 4

interface Page {
  stream: number
  isFirst: boolean
  segments: Bytes
  start: number
  end: number
}

/** Opus, Vorbis and their kin. A stream's comments are the packet that begins on its second page. */
export async function* readOgg(source: ByteSource): AsyncGenerator<Tag> {
  const unfinished = new Map<number, Bytes[]>()
  let at = 0
  try {
    do {
      const page = await pageAt(source, at)
      at = page.end
      const pieces = unfinished.get(page.stream)
      if (page.isFirst) unfinished.set(page.stream, [])
      if (page.isFirst || !pieces) continue

      const last = page.segments.findIndex((length) => length < FULL_SEGMENT)
      const length = last < 0 ? page.end - page.start : last * FULL_SEGMENT + page.segments[last]
      pieces.push(await source.peek(page.start, length))
      if (last < 0) continue
      unfinished.delete(page.stream)
      yield* readComments(source.joined(pieces))
    } while (unfinished.size > 0)
  } catch (error) {
    // Where the file breaks off, the comments before the break are still good.
    for (const pieces of unfinished.values()) yield* readComments(source.joined(pieces))
    throw error
  }
}

async function pageAt(source: ByteSource, at: number): Promise<Page> {
  const header = await source.read(at, PAGE_HEADER_LENGTH)
  if (latin1(header, 0, 4) !== 'OggS') throw source.damagedAt(at)
  const segments = await source.read(at + PAGE_HEADER_LENGTH, header[26])
  const start = at + PAGE_HEADER_LENGTH + segments.length
  return {
    stream: littleEndian(header, 14, 4),
    isFirst: (header[5] & FIRST_PAGE_FLAG) !== 0,
    segments,
    start,
    end: segments.reduce((end, length) => end + length, start),
  }
}

async function* readComments(packet: ByteSource): AsyncGenerator<Tag> {
  const head = await packet.peek(0, 8)
  const prefix = CODEC_PREFIXES.find((candidate) => latin1(head).startsWith(candidate))
  if (prefix) yield* readVorbisComments(packet, prefix.length)
  else if ((head[0] & 0x7f) === FLAC_COMMENT_BLOCK) yield* readVorbisComments(packet, 4)
}
