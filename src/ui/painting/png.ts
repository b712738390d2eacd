/** Writes PNG. A canvas could, but it would blacken the colour under transparent pixels. */
import type { Bytes } from './Layer'

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a)
/** Eight bits, RGBA, and the only compression, filtering and order of rows in common use. */
const FORMAT = [8, 6, 0, 0, 0]
/** Each byte is stored less the one above it. */
const FILTER_UP = 2

export interface Rgba {
  width: number
  height: number
  bytes: Bytes
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0)
  return remainder
})

const bigEndian = (number: number): number[] => [24, 16, 8, 0].map((shift) => number >>> shift)

function chunk(type: string, body: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(body.length + 12)
  bytes.set([...bigEndian(body.length), ...new TextEncoder().encode(type)])
  bytes.set(body, 8)
  let crc = ~0
  for (let at = 4; at < bytes.length - 4; at++)
    crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8)
  bytes.set(bigEndian(~crc), bytes.length - 4)
  return bytes
}

function filtered({ width, height, bytes }: Rgba): Uint8Array<ArrayBuffer> {
  const stride = width * 4
  const rows = new Uint8Array((stride + 1) * height)
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_UP
    for (const end = from + stride; from < end; from++)
      rows[to++] = bytes[from] - (y ? bytes[from - stride] : 0)
  }
  return rows
}

export async function encodePng(picture: Rgba): Promise<Blob> {
  const stream = new Response(filtered(picture)).body!.pipeThrough(new CompressionStream('deflate'))
  const deflated = new Uint8Array(await new Response(stream).arrayBuffer())
  const header = [...bigEndian(picture.width), ...bigEndian(picture.height), ...FORMAT]
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflated), chunk('IEND', [])]
  return new Blob([SIGNATURE, ...chunks], { type: 'image/png' })
}
