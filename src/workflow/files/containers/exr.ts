import { latin1, littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import type { Tag } from '../tags'

/** A name and a type of up to 255 characters, each with its zero. */
const MAX_LABEL_LENGTH = 512

/** OpenEXR, whose header is a list of attributes that ends with an empty name. */
export async function* readExr(source: ByteSource): AsyncGenerator<Tag> {
  for (let at = 8; ;) {
    source.require(at + 1)
    const [name, type = ''] = latin1(await source.peek(at, MAX_LABEL_LENGTH)).split('\0', 2)
    if (!name) return
    const lengthAt = at + name.length + type.length + 2
    const length = littleEndian(await source.read(lengthAt, 4))
    if (type === 'string') yield { name, read: () => source.read(lengthAt + 4, length) }
    at = lengthAt + 4 + length
  }
}
