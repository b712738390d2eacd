export interface Size {
  width: number
  height: number
}

export interface Shape extends Size {
  /** 3 for an image, 1 for a mask. */
  channels: number
}

export interface Region extends Size {
  x: number
  y: number
}

export const MAX_PIXELS = 8192 * 8192
const MAX_SIDE = 65536

/** Samples from 0 to 1, row by row. Once painted it never changes, so nodes can share it. */
export class Picture implements Shape {
  readonly width: number
  readonly height: number
  readonly channels: number
  readonly samples: Float32Array

  constructor({ width, height, channels }: Shape) {
    this.width = width
    this.height = height
    this.channels = channels
    this.samples = new Float32Array(width * height * channels)
  }

  /** A mask has the same value in every channel. */
  at(x: number, y: number, channel = 0): number {
    return this.samples[(y * this.width + x) * this.channels + (channel % this.channels)]
  }

  row(y: number): Float32Array {
    const length = this.width * this.channels
    return this.samples.subarray(y * length, (y + 1) * length)
  }

  contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height
  }
}

/** What an IMAGE or MASK link carries: one or more pictures of the same shape. */
export type Batch = Picture[]

export const isBatch = (value: unknown): value is Batch =>
  Array.isArray(value) && value[0] instanceof Picture

export type RowPainter = (y: number, row: Float32Array) => void

/** A picture yet to be made. It is painted by rows, so that the work can pause or stop. */
export interface Painting extends Shape {
  /** Roughly the operations that one sample takes. The default is 1. */
  cost?: number
  /** Called once the size has been accepted, so this is where to allocate. */
  begin(): RowPainter
}

export function pixelwise(
  { width, height, channels }: Shape,
  sample: (x: number, y: number, channel: number) => number,
): Painting {
  const paintRow: RowPainter = (y, row) => {
    for (let x = 0, index = 0; x < width; x++) {
      for (let channel = 0; channel < channels; channel++) row[index++] = sample(x, y, channel)
    }
  }
  return { width, height, channels, begin: () => paintRow }
}

export const cropped = (picture: Picture, { x: left, y: top, ...size }: Region): Painting =>
  pixelwise({ ...picture, ...size }, (x, y, channel) => picture.at(left + x, top + y, channel))

export const inverted = (picture: Picture): Painting =>
  pixelwise(picture, (x, y, channel) => 1 - picture.at(x, y, channel))

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height

export const clamp = (value: number, min = 0, max = 1): number =>
  Math.min(max, Math.max(min, value))

/** Throws if a batch of this size is more than the engine handles. */
export function checkSize({ width, height }: Size, count: number): void {
  if (width * height * count <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return
  const size = `${count > 1 ? `${count} pictures of ` : ''}${width} × ${height}`
  throw new RangeError(
    `The built-in engine cannot hold ${size}. Its limit is the pixels of 8192 × 8192 in a batch, and ${MAX_SIDE} on a side.`,
  )
}
