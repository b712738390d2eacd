import { crc32, deflateSync } from 'node:zlib'
import { be, join, le, type Part, type Texts, utf16be, zeros } from './bytes'
import { box } from './video'

export function pngChunk(type: string, ...data: Part[]) {
  const body = join(type, ...data)
  return join(be(body.length - 4), body, be(crc32(body)))
}

export const textChunk = {
  tEXt: (name: string, text: Part) => pngChunk('tEXt', name, [0], text),
  comf: (name: string, text: Part) => pngChunk('comf', name, [0], text),
  zTXt: (name: string, text: Part) => pngChunk('zTXt', name, [0, 0], deflateSync(join(text))),
  iTXt: (name: string, text: Part) => pngChunk('iTXt', name, [0, 0, 0], 'fr\0flux é\0', text),
  compressedITXt: (name: string, text: Part) =>
    pngChunk('iTXt', name, [0, 1, 0], 'fr\0flux é\0', deflateSync(join(text))),
}

/** A valid black picture of 8 by 8, with chunks before and after its image data. */
export function pngWithChunks(before: Part[], after: Part[] = []) {
  return join(
    [0x89],
    'PNG\r\n\x1a\n',
    pngChunk('IHDR', be(8), be(8), [8, 2, 0, 0, 0]),
    ...before,
    pngChunk('IDAT', deflateSync(zeros(8 * (1 + 8 * 3)))),
    ...after,
    pngChunk('IEND'),
  )
}

export const textChunks = (texts: Texts, kind: keyof typeof textChunk = 'tEXt') =>
  Object.entries(texts).map(([name, text]) => textChunk[kind](name, text))

/** A picture as Save Image writes it. */
export const png = (texts: Texts = {}) => pngWithChunks(textChunks(texts))

/** `name:value` in the fields from Model downwards, as ComfyUI writes them. */
export function exif(texts: Texts, integer = be) {
  const values = Object.entries(texts).map(([name, text]) => join(`${name}:${text}\0`))
  let offset = 14 + 12 * values.length
  const entries = values.map(({ length }, index) => {
    offset += length
    return join(integer(0x110 - index, 2), integer(2, 2), integer(length), integer(offset - length))
  })
  const header = join(integer === be ? 'MM' : 'II', integer(42, 2), integer(8))
  return join(header, integer(values.length, 2), ...entries, zeros(4), ...values)
}

/** As A1111 writes its parameters. */
export function exifUserComment(text: string, encoded = join('UNICODE\0', utf16be(text))) {
  const directory = (id: number, type: number, count: number, offset: number) =>
    join(be(1, 2), be(id, 2), be(type, 2), be(count), be(offset), zeros(4))
  const directories = [directory(0x8769, 4, 1, 26), directory(0x9286, 7, encoded.length, 44)]
  return join('MM\0*', be(8), ...directories, encoded)
}

const riffChunk = (type: string, data: Uint8Array) =>
  join(type, le(data.length), data, zeros(data.length % 2))

/** Its picture chunk has an odd length, and so a byte of padding. */
export function webp(exifBlock?: Uint8Array) {
  const chunks = [riffChunk('VP8 ', zeros(31)), exifBlock ? riffChunk('EXIF', exifBlock) : '']
  return riffChunk('RIFF', join('WEBP', ...chunks))
}

export function jpegSegment(type: number, ...data: Part[]) {
  const body = join(...data)
  return join([0xff, type], be(body.length + 2, 2), body)
}

export const jpeg = (...segments: Part[]) =>
  join(
    [0xff, 0xd8],
    jpegSegment(0xe0, 'JFIF\0', zeros(9)),
    ...segments,
    jpegSegment(0xda, zeros(10)),
    [1, 2, 3, 0xff, 0xd9],
  )

export function avif(exifBlock: Uint8Array) {
  const item = join(be(6), 'Exif\0\0', exifBlock)
  const entry = (id: number, type: string) =>
    box('infe', [2, 0, 0, 0], be(id, 2), [0, 0], type, [0])
  const location = (id: number, offset: number, length: number) =>
    join(be(id, 2), [0, 0], be(1, 2), be(offset), be(length))
  const head = (at: number) =>
    join(
      box('ftyp', 'avif', zeros(4), 'mif1'),
      box(
        'meta',
        zeros(4),
        box(
          'iloc',
          zeros(4),
          [0x44, 0, 0, 2],
          location(1, at, 9),
          location(2, at + 9, item.length),
        ),
        box('iinf', zeros(4), be(2, 2), entry(1, 'av01'), entry(2, 'Exif')),
      ),
    )
  return join(head(head(0).length + 8), box('mdat', zeros(9), item))
}

export function exr(texts: Texts) {
  const attributes = Object.entries(texts).map(([name, text]) =>
    join(name, '\0string\0', le(Buffer.byteLength(text)), text),
  )
  return join('v/1\x01', le(2), 'compression\0compression\0', le(1), [0], ...attributes, [0])
}

export const svg = (content = '') =>
  join(`<?xml version="1.0"?>\n<!-- drawn -->\n<svg width="8">\n${content}<rect/></svg>`)
