import { type Bytes, latin1 } from './bytes'
import { fault, faultAt } from './say'

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE'

const REPLACEMENT = '\ufffd'
const ENCODED_REPLACEMENT = {
  'UTF-8': '\xef\xbf\xbd',
  'UTF-16LE': '\xfd\xff',
  'UTF-16BE': '\xff\xfd',
}

/** By the byte-order mark, else by the side on which ASCII characters have their zero byte. */
export function utf16Order(bytes: Bytes): Encoding {
  const mark = latin1(bytes, 0, 2)
  if (mark === '\xff\xfe') return 'UTF-16LE'
  if (mark === '\xfe\xff') return 'UTF-16BE'
  let zerosFirst = 0
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === 0) zerosFirst += at % 2 === 0 ? 1 : -1
  }
  return zerosFirst > 0 ? 'UTF-16BE' : 'UTF-16LE'
}

/** The encoding of a text file that starts with these bytes. */
export function detectEncoding(head: Bytes): Encoding {
  const start = latin1(head, 0, 4)
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') throw fault('utf32')
  if (start.startsWith('\xff\xfe') || start.startsWith('\xfe\xff')) return utf16Order(head)
  // In UTF-16 half of each ASCII character is zero. A stray zero, or padding, is not enough.
  const halves = latin1(head).match(/\0[^\0]/g)?.length ?? 0
  return head.subarray(0, 2).includes(0) || halves > head.length / 8 ? utf16Order(head) : 'UTF-8'
}

/** Decodes whatever the bytes are, for a first look at them. */
export function decodeRoughly(bytes: Bytes, encoding: Encoding = 'UTF-8'): string {
  return new TextDecoder(encoding).decode(bytes)
}

/** Decodes exactly, or says where the first invalid character is. */
export function decode(bytes: Bytes, encoding: Encoding = 'UTF-8'): string {
  const text = tryDecode(bytes, encoding)
  if (text !== undefined) return text
  const rough = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
  const before = rough.slice(0, firstInvalid(rough, bytes, encoding)).replace(/^\ufeff/, '')
  throw faultAt('invalidEncoding', before, before.length, { encoding })
}

/** For fields that are Latin-1 by their standard, and that many programs fill with UTF-8. */
export function decodeUtf8OrLatin1(bytes: Bytes): string {
  return tryDecode(bytes, 'UTF-8') ?? latin1(bytes)
}

function tryDecode(bytes: Bytes, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** The first replacement character that the decoder put in, as the file may have its own. */
function firstInvalid(text: string, bytes: Bytes, encoding: Encoding): number {
  const genuine = ENCODED_REPLACEMENT[encoding]
  let offset = 0
  for (let index = 0; index < text.length; index++) {
    if (text[index] === REPLACEMENT && latin1(bytes, offset, genuine.length) !== genuine) {
      return index
    }
    offset += encoding === 'UTF-8' ? utf8Length(text.charCodeAt(index)) : 2
  }
  return text.length
}

function utf8Length(codeUnit: number): number {
  const isHalfOfPair = codeUnit >= 0xd800 && codeUnit < 0xe000
  return codeUnit < 0x80 ? 1 : codeUnit < 0x800 || isHalfOfPair ? 2 : 3
}
