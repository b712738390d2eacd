import { bigEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import type { Tag } from '../tags'
import { readVorbisComments } from './vorbisComments'

const COMMENT_BLOCK = 4
const LAST_BLOCK = 0x80

export async function* readFlac(source: ByteSource, start = 0): AsyncGenerator<Tag> {
  for (let at = start + 4; ;) {
    const header = await source.read(at, 4)
    if ((header[0] & ~LAST_BLOCK) === COMMENT_BLOCK)
      return yield* readVorbisComments(source, at + 4)
    if (header[0] & LAST_BLOCK) return
    at += 4 + bigEndian(header, 1)
  }
}
