import { crc32 } from 'node:zlib'
import { stringifyJson } from '@/base/exactJson'

const END_OF_HEADER = 33
const KEYWORD = /^[ -~]{1,79}$/

/** A tEXt chunk holds Latin-1, so everything beyond ASCII is written as a JSON escape. */
const asciiJson = (value: unknown): string =>
  stringifyJson(value).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

function textChunk(keyword: string, text: string): Buffer {
  const body = Buffer.from(`tEXt${keyword}\0${text}`, 'latin1')
  const chunk = Buffer.alloc(body.length + 8)
  chunk.writeUInt32BE(body.length - 4)
  body.copy(chunk, 4)
  chunk.writeUInt32BE(crc32(body), body.length + 4)
  return chunk
}

/** Adds each entry to a PNG as JSON text, where editors look for the workflow. */
export function withJsonText(png: Buffer, entries: Record<string, unknown>): Buffer {
  const chunks = Object.entries(entries)
    .filter(([keyword]) => KEYWORD.test(keyword))
    .map(([keyword, value]) => textChunk(keyword, asciiJson(value)))
  return Buffer.concat([png.subarray(0, END_OF_HEADER), ...chunks, png.subarray(END_OF_HEADER)])
}
