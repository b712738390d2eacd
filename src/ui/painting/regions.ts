/** Finds the pixels that a click means. A region has a byte for each pixel: 255 inside, else 0. */
import type { Point } from '@/graph'
import type { Layer } from './Layer'

const INSIDE = 255

/** All pixels that are within `tolerance` (0 to 255) of the one at `model`, in every channel. */
function alikeRegion({ bytes, channels }: Layer, model: number, tolerance: number): Uint8Array {
  const region = new Uint8Array(bytes.length / channels).fill(INSIDE)
  // What is transparent has no colour to compare.
  const first = bytes[(model + 1) * channels - 1] === 0 ? channels - 1 : 0
  for (let part = first; part < channels; part++) {
    const wanted = bytes[model * channels + part]
    const [least, most] = [Math.ceil(wanted - tolerance), Math.floor(wanted + tolerance)]
    for (let pixel = 0, at = part; at < bytes.length; pixel++, at += channels)
      if (bytes[at] < least || bytes[at] > most) region[pixel] = 0
  }
  return region
}

/** Takes out of `open` the part that hangs together with `start`, a run of a row at a time. */
function takeConnected(open: Uint8Array, width: number, start: number): Uint8Array {
  const region = new Uint8Array(open.length)
  const seeds = [start]
  function seedRuns(from: number, to: number): void {
    if (from < 0 || to > open.length) return
    for (let pixel = from; pixel < to; pixel++)
      if (open[pixel] && (pixel === from || !open[pixel - 1])) seeds.push(pixel)
  }
  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (!open[seed]) continue
    const rowStart = seed - (seed % width)
    let [from, to] = [seed, seed]
    while (from > rowStart && open[from - 1]) from--
    while (to < rowStart + width && open[to]) to++
    open.fill(0, from, to)
    region.fill(INSIDE, from, to)
    seedRuns(from - width, to - width)
    seedRuns(from + width, to + width)
  }
  return region
}

/** Grows a region up the soft edges of the strokes round it, as far as their crests. */
function climbEdges({ bytes, channels, width }: Layer, region: Uint8Array): void {
  const opacityOf = (pixel: number): number => bytes[(pixel + 1) * channels - 1]
  const climbed: number[] = []
  function step(from: number, to: number, leastRise: number): void {
    if (region[to] !== 0 || opacityOf(to) - opacityOf(from) < leastRise) return
    region[to] = INSIDE
    if (opacityOf(to) < 255) climbed.push(to)
  }
  function stepAround(pixel: number, leastRise: number): void {
    step(pixel, pixel - width, leastRise)
    step(pixel, pixel + width, leastRise)
    if (pixel % width > 0) step(pixel, pixel - 1, leastRise)
    if (pixel % width < width - 1) step(pixel, pixel + 1, leastRise)
  }
  for (let pixel = 0; pixel < region.length; pixel++) {
    const around =
      region[pixel - 1] & region[pixel + 1] & region[pixel - width] & region[pixel + width]
    if (region[pixel] && !around) stepAround(pixel, 1)
  }
  // A gentle slope has level stretches.
  for (let pixel = climbed.pop(); pixel !== undefined; pixel = climbed.pop()) stepAround(pixel, 0)
}

/** The pixels with about the colour of a point: those that touch it, or all in the picture. */
export function colourRegion(
  picture: Layer,
  [x, y]: Point,
  tolerance: number,
  isContiguous: boolean,
): Uint8Array {
  const start = y * picture.width + x
  const alike = alikeRegion(picture, start, tolerance)
  return isContiguous ? takeConnected(alike, picture.width, start) : alike
}

/** What strokes enclose round a point, with no gap at their soft edges. */
export function enclosedRegion(layer: Layer, point: Point, tolerance: number): Uint8Array {
  const region = colourRegion(layer, point, tolerance, true)
  climbEdges(layer, region)
  return region
}
