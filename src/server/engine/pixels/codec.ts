import { setImmediate } from 'node:timers/promises'
import sharp, { type Sharp } from 'sharp'
import { checkSize, MAX_PIXELS, pixelwise, sameSize, type Painting, type Picture } from './Picture'

const PREVIEW_SIDE = 384
const ROWS_PER_SLICE = 128

// Like a real server, take the stored values as they are and forgive minor damage.
const READING = { autoOrient: true, ignoreIcc: true, failOn: 'truncated' } as const

// An SVG is a program of sorts, and a real server does not load one either.
sharp.block({ operation: ['VipsForeignLoadSvg'] })

const openImage = (file: Buffer): Sharp => sharp(file, { ...READING, limitInputPixels: MAX_PIXELS })

export interface Decoded {
  /** One for each frame. */
  colors: Painting[]
  /** How transparent each pixel is, if the file says. */
  transparency?: Painting[]
}

export async function decode(file: Buffer): Promise<Decoded> {
  const metadata = await sharp(file, { ...READING, limitInputPixels: false }).metadata()
  const frames = metadata.delay?.length ?? 1
  checkSize(metadata, frames)
  const { data, info } = await sharp(file, { ...READING, animated: frames > 1 })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true })

  const { width } = info
  const height = info.height / frames
  const eachFrame = (channels: number, read: (offset: number) => number): Painting[] =>
    Array.from({ length: frames }, (_, frame) =>
      pixelwise({ width, height, channels }, (x, y, channel) =>
        read(((frame * height + y) * width + x) * 4 + channel),
      ),
    )
  return {
    colors: eachFrame(3, (offset) => data[offset] / 255),
    transparency: metadata.hasAlpha
      ? eachFrame(1, (offset) => 1 - data[offset + 3] / 255)
      : undefined,
  }
}

/** Every `stride`th pixel as 8-bit RGB. */
async function toImage(picture: Picture, stride: number): Promise<Sharp> {
  const width = Math.ceil(picture.width / stride)
  const height = Math.ceil(picture.height / stride)
  const bytes = new Uint8ClampedArray(width * height * 3)
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < 3; channel++) {
        bytes[index++] = picture.at(x * stride, y * stride, channel) * 255
      }
    }
    if ((y + 1) % ROWS_PER_SLICE === 0) await setImmediate()
  }
  return sharp(bytes, { raw: { width, height, channels: 3 } })
}

export async function encodePng(picture: Picture): Promise<Buffer> {
  return (await toImage(picture, 1))
    .png({ compressionLevel: 4, adaptiveFiltering: true })
    .toBuffer()
}

export async function encodePreview(picture: Picture): Promise<Buffer> {
  const stride = Math.ceil(Math.max(picture.width, picture.height) / PREVIEW_SIDE)
  return (await toImage(picture, stride)).jpeg({ quality: 85 }).toBuffer()
}

interface Rgba {
  bytes: Buffer
  raw: { width: number; height: number; channels: 4 }
}

async function readRgba(file: Buffer): Promise<Rgba> {
  const image = openImage(file).toColourspace('srgb').ensureAlpha().raw()
  const { data, info } = await image.toBuffer({ resolveWithObject: true })
  return { bytes: data, raw: { width: info.width, height: info.height, channels: 4 } }
}

/** The colours of one file with the transparency of another, as a PNG. */
export async function withAlphaOf(original: Buffer, mask: Buffer): Promise<Buffer> {
  const [{ bytes, raw }, alpha] = await Promise.all([readRgba(original), readRgba(mask)])
  if (!sameSize(raw, alpha.raw)) {
    throw new RangeError(
      `The mask must have the size of its picture, ${raw.width} × ${raw.height}.`,
    )
  }
  for (let offset = 3; offset < bytes.length; offset += 4) bytes[offset] = alpha.bytes[offset]
  return sharp(bytes, { raw }).png().toBuffer()
}

export interface Conversion {
  format: 'png' | 'webp' | 'jpeg'
  /** From 1 to 100. A PNG is always exact. */
  quality: number
  /** `rgb` keeps the colours only, and `a` the transparency only. */
  channel?: string
}

export async function convert(
  file: Buffer,
  { format, quality, channel }: Conversion,
): Promise<Buffer> {
  const { bytes, raw } = await readRgba(file)
  const image = sharp(bytes, { raw })
  if (channel === 'a') image.linear([0, 0, 0], [0, 0, 0])
  if (channel === 'rgb' || format === 'jpeg') image.removeAlpha()
  return image.toFormat(format, format === 'png' ? {} : { quality }).toBuffer()
}
