import { bigEndian, type Bytes, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decodeUtf8OrLatin1 } from '../encoding'
import { inflate } from '../inflate'
import type { Tag } from '../tags'

const SIGNATURE_LENGTH = 8
const MAX_KEYWORD_LENGTH = 79
/** `comf` is ComfyUI's own chunk for animated pictures, laid out like `tEXt`. */
const TEXT_CHUNKS = ['tEXt', 'zTXt', 'iTXt', 'comf']

/** PNG and APNG. Text may come before or after the image data. */
export async function* readPng(source: ByteSource): AsyncGenerator<Tag> {
  const names = new Set<string>()
  for (let at = SIGNATURE_LENGTH; at !== source.size;) {
    const header = await source.read(at, 8)
    const type = latin1(header, 4)
    const start = at + 8
    const end = start + bigEndian(header, 0, 4)
    if (!/^[A-Za-z]{4}$/.test(type)) throw source.damagedAt(at)
    if (type === 'IEND') return
    if (type === 'IDAT' && names.has('workflow') && names.has('prompt')) return

    if (TEXT_CHUNKS.includes(type)) {
      const keyword = await source.peek(start, Math.min(end - start, MAX_KEYWORD_LENGTH))
      const [name] = latin1(keyword).split('\0')
      const textAt = Math.min(start + name.length + 1, end)
      names.add(name)
      yield {
        name,
        read: async () => textOf(type, await source.read(textAt, end - textAt), source),
      }
    } else if (type === 'eXIf') {
      const { readExif } = await import('./exif')
      yield* readExif(source, start, end)
    }
    at = end + 4
  }
}

async function textOf(type: string, body: Bytes, source: ByteSource): Promise<string | Bytes> {
  if (type === 'zTXt') return decodeUtf8OrLatin1(await inflate(body.subarray(1), source))
  if (type !== 'iTXt') return decodeUtf8OrLatin1(body)
  const languageEnd = body.indexOf(0, 2)
  const translatedKeywordEnd = body.indexOf(0, languageEnd + 1)
  const text = body.subarray(translatedKeywordEnd + 1)
  return body[0] === 0 ? text : inflate(text, source)
}
