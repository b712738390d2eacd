import { latin1, littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import type { Tag } from '../tags'

const MAX_NAME_LENGTH = 64

/** The `NAME=value` list that FLAC, Opus and Vorbis share. */
export async function* readVorbisComments(source: ByteSource, start: number): AsyncGenerator<Tag> {
  const lengthAt = async (offset: number): Promise<number> =>
    littleEndian(await source.read(offset, 4))
  const vendorEnd = start + 4 + (await lengthAt(start))
  let at = vendorEnd + 4
  for (let left = await lengthAt(vendorEnd); left > 0; left--) {
    const length = await lengthAt(at)
    const [name] = latin1(await source.peek(at + 4, Math.min(length, MAX_NAME_LENGTH))).split('=')
    const valueAt = at + 4 + name.length + 1
    const end = at + 4 + length
    if (valueAt <= end) yield { name, read: () => source.read(valueAt, end - valueAt) }
    at = end
  }
}
