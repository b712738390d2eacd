import type { Rect, Size } from '@/graph'
import { Emitter } from '@/base/Emitter'

export type Bytes = Uint8ClampedArray<ArrayBuffer>

/**
 * Pixels, row by row: opacity alone for a mask, or RGBA. They are kept here and not in a canvas,
 * which multiplies colour by opacity and so forgets what is under a transparent pixel.
 */
export class Layer {
  readonly changed = new Emitter<[area: Rect]>()

  constructor(
    readonly width: number,
    readonly height: number,
    readonly channels: 1 | 4,
    readonly bytes: Bytes = new Uint8ClampedArray(width * height * channels),
  ) {}

  get size(): Size {
    return [this.width, this.height]
  }

  get area(): Rect {
    return [0, 0, this.width, this.height]
  }

  isEmpty(): boolean {
    const { bytes, channels } = this
    for (let at = channels - 1; at < bytes.length; at += channels) if (bytes[at]) return false
    return true
  }

  read([x, y, width, height]: Readonly<Rect>): Bytes {
    const length = width * this.channels
    const part = new Uint8ClampedArray(length * height)
    for (let row = 0; row < height; row++) {
      const start = this.offsetOf(x, y + row)
      part.set(this.bytes.subarray(start, start + length), row * length)
    }
    return part
  }

  write(area: Rect, part: Bytes): void {
    const [x, y, width, height] = area
    const length = width * this.channels
    for (let row = 0; row < height; row++)
      this.bytes.set(part.subarray(row * length, (row + 1) * length), this.offsetOf(x, y + row))
    this.changed.emit(area)
  }

  offsetOf(x: number, y: number): number {
    return (y * this.width + x) * this.channels
  }
}

/** The whole pixels that two areas share, if any. `bounds` is in whole pixels. */
export function clipped(area: Readonly<Rect>, bounds: Readonly<Rect>): Rect | undefined {
  const left = Math.max(Math.floor(area[0]), bounds[0])
  const top = Math.max(Math.floor(area[1]), bounds[1])
  const right = Math.min(Math.ceil(area[0] + area[2]), bounds[0] + bounds[2])
  const bottom = Math.min(Math.ceil(area[1] + area[3]), bounds[1] + bounds[3])
  return right > left && bottom > top ? [left, top, right - left, bottom - top] : undefined
}

/** The squares of a grid over the layer that touch `area`. Those at the edge are cut to fit. */
export function* tilesOf(layer: Layer, side: number, area = layer.area): Generator<Rect> {
  const [x, y, width, height] = area
  for (let top = y - (y % side); top < y + height; top += side) {
    for (let left = x - (x % side); left < x + width; left += side)
      yield [left, top, Math.min(side, layer.width - left), Math.min(side, layer.height - top)]
  }
}
