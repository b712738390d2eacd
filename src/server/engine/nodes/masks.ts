import { inverted, pixelwise } from '../pixels/Picture'
import { float, FRACTION, image, int, lookup, mask, SIDE } from './inputs'
import { defineNode, IMAGE, MASK } from './NodeType'

const side = int({ ...SIDE, default: 512 })

export const SolidMask = defineNode({
  title: 'Create Solid Mask',
  category: 'image/mask',
  description: 'Makes a mask with the same value everywhere.',
  inputs: { value: float({ ...FRACTION, default: 1 }), width: side, height: side },
  outputs: [MASK],
  run: async ({ value, ...size }, { render }) => [
    await render([pixelwise({ ...size, channels: 1 }, () => value)]),
  ],
})

export const MaskToImage = defineNode({
  title: 'Convert Mask to Image',
  category: 'image/mask',
  description: 'Turns a mask into a grey picture.',
  inputs: { mask },
  outputs: [IMAGE],
  run: async ({ mask }, { render }) => [
    await render(mask.map((grey) => pixelwise({ ...grey, channels: 3 }, (x, y) => grey.at(x, y)))),
  ],
})

export const ImageToMask = defineNode({
  title: 'Convert Image to Mask',
  category: 'image/mask',
  description: 'Uses one colour channel of a picture as a mask.',
  inputs: { image, channel: lookup({ red: 0, green: 1, blue: 2, alpha: 3 }) },
  outputs: [MASK],
  async run({ image, channel }, { render }) {
    if (channel >= image[0].channels) {
      throw new RangeError('This image has no alpha channel. Use the mask output of Load Image.')
    }
    const paintings = image.map((picture) =>
      pixelwise({ ...picture, channels: 1 }, (x, y) => picture.at(x, y, channel)),
    )
    return [await render(paintings)]
  },
})

export const InvertMask = defineNode({
  title: 'Invert Mask',
  category: 'image/mask',
  description: 'Swaps the set and clear parts of a mask.',
  inputs: { mask },
  outputs: [MASK],
  run: async ({ mask }, { render }) => [await render(mask.map(inverted))],
})

export const ThresholdMask = defineNode({
  title: 'Threshold Mask',
  category: 'image/mask',
  description: 'Sets a mask fully where it is above the value, and clears it elsewhere.',
  inputs: { mask, value: float({ ...FRACTION, default: 0.5 }) },
  outputs: [MASK],
  async run({ mask, value }, { render }) {
    // Samples have single precision, and one that equals the value is not above it.
    const threshold = Math.fround(value)
    const paintings = mask.map((soft) =>
      pixelwise(soft, (x, y) => (soft.at(x, y) > threshold ? 1 : 0)),
    )
    return [await render(paintings)]
  },
})
