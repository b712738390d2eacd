/** Finds the pixels that a click means. A region has a byte for each pixel: 255 inside, else 0. */
import type { Point } from '@/graph'
import type { Layer } from './Layer'

const INSIDE = 255

/** Whether a pixel, by its index, is within `tolerance` (0 to 255) of `model` in every channel. */
function likeness({ bytes, channels }: Layer, model: number, tolerance: number) {
  const wanted = bytes.slice(model * channels, (model + 1) * channels)
  // What is transparent has no colour to compare.
  const first = wanted[channels - 1] === 0 ? channels - 1 : 0
  return (pixel: number): boolean => {
    for (let part = first; part < channels; part++)
      if (Math.abs(bytes[pixel * channels + part] - wanted[part]) > tolerance) return false
    return true
  }
}

function spread(
  { width, height }: Layer,
  start: number,
  canStep: (from: number, to: number) => boolean,
): Uint8Array {
  const region = new Uint8Array(width * height)
  const waiting = new Int32Array(region.length)
  let count = 0
  const visit = (from: number, to: number): void => {
    if (region[to] || !canStep(from, to)) return
    region[to] = INSIDE
    waiting[count++] = to
  }
  visit(start, start)
  while (count > 0) {
    const pixel = waiting[--count]
    const x = pixel % width
    if (pixel >= width) visit(pixel, pixel - width)
    if (pixel + width < region.length) visit(pixel, pixel + width)
    if (x > 0) visit(pixel, pixel - 1)
    if (x < width - 1) visit(pixel, pixel + 1)
  }
  return region
}

/** What strokes enclose round a point. It climbs their soft edges, so that a fill leaves no gap. */
export function enclosedRegion(layer: Layer, [x, y]: Point, tolerance: number): Uint8Array {
  const { bytes, channels, width } = layer
  const isAlike = likeness(layer, y * width + x, tolerance)
  const opacityOf = (pixel: number): number => bytes[(pixel + 1) * channels - 1]
  return spread(layer, y * width + x, (from, to) => {
    if (isAlike(from)) return isAlike(to) || opacityOf(to) > opacityOf(from)
    return opacityOf(from) < 255 && opacityOf(to) >= opacityOf(from)
  })
}

/** The pixels with about the colour of a point: those that touch it, or all in the picture. */
export function colourRegion(
  picture: Layer,
  [x, y]: Point,
  tolerance: number,
  isContiguous: boolean,
): Uint8Array {
  const start = y * picture.width + x
  const isAlike = likeness(picture, start, tolerance)
  if (isContiguous) return spread(picture, start, (_, to) => isAlike(to))
  const region = new Uint8Array(picture.width * picture.height)
  for (let pixel = 0; pixel < region.length; pixel++) if (isAlike(pixel)) region[pixel] = INSIDE
  return region
}
