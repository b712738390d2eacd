import { clamp, pixelwise, type Batch, type Painting, type Picture } from '../pixels/Picture'
import { fit } from './fit'
import { boolean, float, FRACTION, image, int, lookup, mask, optional, SIDE } from './inputs'
import { defineNode, IMAGE } from './NodeType'

type Blend = (base: number, top: number) => number

/** As the W3C's "Compositing and Blending" defines it. */
const softLight: Blend = (base, top) => {
  if (top <= 0.5) return base - (1 - 2 * top) * base * (1 - base)
  const lightened = base <= 0.25 ? ((16 * base - 12) * base + 4) * base : Math.sqrt(base)
  return base + (2 * top - 1) * (lightened - base)
}

const BLENDS: Record<string, Blend> = {
  normal: (_, top) => top,
  multiply: (base, top) => base * top,
  screen: (base, top) => base + top - base * top,
  overlay: (base, top) => (base <= 0.5 ? 2 * base * top : 1 - 2 * (1 - base) * (1 - top)),
  soft_light: softLight,
  // Signed, as on a real server.
  difference: (base, top) => base - top,
}

const mix = (from: number, to: number, share: number): number => from + (to - from) * share
const cycling = (batch: Batch, index: number): Picture => batch[index % batch.length]
const holdingLast = (batch: Batch, index: number): Picture =>
  batch[Math.min(index, batch.length - 1)]
const forLonger = (a: Batch, b: Batch, paint: (index: number) => Painting): Painting[] =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, index) => paint(index))

export const ImageBlend = defineNode({
  title: 'Blend Images',
  category: 'image/filters',
  description: 'Lays the second picture over the first. The factor is its opacity.',
  inputs: {
    image1: image,
    image2: image,
    blend_factor: float({ ...FRACTION, default: 0.5 }),
    blend_mode: lookup(BLENDS),
  },
  outputs: [IMAGE],
  async run({ image1, image2, blend_factor, blend_mode }, context) {
    const tops = await fit(image2, { ...image1[0], crop: 'center' }, 'bicubic', context)
    const paintings = forLonger(image1, tops, (index) => {
      const [base, top] = [cycling(image1, index), cycling(tops, index)]
      return pixelwise(base, (x, y, channel) => {
        const under = base.at(x, y, channel)
        return clamp(mix(under, blend_mode(under, top.at(x, y, channel)), blend_factor))
      })
    })
    return [await context.render(paintings)]
  },
})

const offset = int({ ...SIDE, default: 0, min: 0 })

export const ImageCompositeMasked = defineNode({
  title: 'Image Composite Masked',
  category: 'image/compositing',
  description: 'Pastes the source onto the destination, wherever the mask is set.',
  inputs: {
    destination: image,
    source: image,
    x: offset,
    y: offset,
    resize_source: boolean({ default: false }),
    mask: optional(mask),
  },
  outputs: [IMAGE],
  async run({ destination, source, x: left, y: top, resize_source, mask }, context) {
    const patches = resize_source ? await fit(source, destination[0], 'bilinear', context) : source
    const stencils = mask && (await fit(mask, patches[0], 'bilinear', context))
    const paintings = destination.map((base, index) => {
      const patch = cycling(patches, index)
      const stencil = stencils && cycling(stencils, index)
      return pixelwise(base, (x, y, channel) => {
        const under = base.at(x, y, channel)
        if (!patch.contains(x - left, y - top)) return under
        const opacity = stencil?.at(x - left, y - top) ?? 1
        return mix(under, patch.at(x - left, y - top, channel), opacity)
      })
    })
    return [await context.render(paintings)]
  },
})

/** Two pictures in a row or a column, centred across it, with a coloured gap between them. */
function stitched(
  first: Picture,
  second: Picture,
  inRow: boolean,
  gap: number,
  color: number[],
): Painting {
  const width = inRow ? first.width + gap + second.width : Math.max(first.width, second.width)
  const height = inRow ? Math.max(first.height, second.height) : first.height + gap + second.height
  const places = [first, second].map((picture, isSecond) => ({
    picture,
    left: Math.floor((width - picture.width) * (inRow ? isSecond : 0.5)),
    top: Math.floor((height - picture.height) * (inRow ? 0.5 : isSecond)),
  }))
  const gapStart = inRow ? first.width : first.height
  // As on a real server, the margins of the smaller picture are black, unless the gap is white.
  const margin = Math.min(...color)
  return pixelwise({ width, height, channels: 3 }, (x, y, channel) => {
    for (const { picture, left, top } of places) {
      if (picture.contains(x - left, y - top)) return picture.at(x - left, y - top, channel)
    }
    const intoGap = (inRow ? x : y) - gapStart
    return intoGap >= 0 && intoGap < gap ? color[channel] : margin
  })
}

export const ImageStitch = defineNode({
  title: 'Stitch Images',
  category: 'image/transform',
  description: 'Puts the second picture beside, above or below the first.',
  inputs: {
    image1: image,
    direction: lookup(
      {
        right: { inRow: true, reversed: false },
        down: { inRow: false, reversed: false },
        left: { inRow: true, reversed: true },
        up: { inRow: false, reversed: true },
      },
      { default: 'right' },
    ),
    match_image_size: boolean({ default: true }),
    spacing_width: int({ advanced: true, default: 0, min: 0, max: 1024, step: 2 }),
    spacing_color: lookup(
      { white: [1, 1, 1], black: [0, 0, 0], red: [1, 0, 0], green: [0, 1, 0], blue: [0, 0, 1] },
      { advanced: true, default: 'white' },
    ),
    image2: optional(image),
  },
  outputs: [IMAGE],
  async run(values, context) {
    const { image1, image2, direction, match_image_size, spacing_width, spacing_color } = values
    if (!image2) return [image1]
    const [[{ width, height }], [other]] = [image1, image2]
    const matched = direction.inRow
      ? { height, width: Math.max(1, Math.floor((height * other.width) / other.height)) }
      : { width, height: Math.max(1, Math.floor((width * other.height) / other.width)) }
    const added = match_image_size ? await fit(image2, matched, 'lanczos', context) : image2
    const [firsts, seconds] = direction.reversed ? [added, image1] : [image1, added]
    const evenGap = spacing_width + (spacing_width % 2)
    const paintings = forLonger(firsts, seconds, (index) =>
      stitched(
        holdingLast(firsts, index),
        holdingLast(seconds, index),
        direction.inRow,
        evenGap,
        spacing_color,
      ),
    )
    return [await context.render(paintings)]
  },
})
