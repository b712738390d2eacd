import { checkSize, clamp, pixelwise, type Batch } from '../pixels/Picture'
import { fit } from './fit'
import { autogrow, image, int, SIDE } from './inputs'
import { defineNode, IMAGE } from './NodeType'

const side = int({ ...SIDE, default: 512 })
const count = int({ default: 1, min: 1, max: 4096 })

export const EmptyImage = defineNode({
  title: 'Empty Image',
  category: 'image',
  description: 'Makes pictures of one colour.',
  inputs: {
    width: side,
    height: side,
    batch_size: count,
    color: int({ default: 0, min: 0, max: 0xffffff, step: 1, display: 'color' }),
  },
  outputs: [IMAGE],
  async run({ width, height, batch_size, color }, { render }) {
    const rgb = [16, 8, 0].map((shift) => ((color >> shift) & 0xff) / 255)
    const plain = pixelwise({ width, height, channels: 3 }, (_x, _y, channel) => rgb[channel])
    return [await render(Array.from({ length: batch_size }, () => plain))]
  },
})

export const BatchImagesNode = defineNode({
  title: 'Batch Images',
  category: 'image/batch',
  description: 'Joins pictures into one batch, at the size of the first.',
  inputs: { images: autogrow('image', image, 50) },
  outputs: [IMAGE],
  async run({ images }, context) {
    const [[first]] = images
    checkSize(first, images.flat().length)
    const parts: Batch[] = []
    for (const batch of images) {
      parts.push(await fit(batch, { ...first, crop: 'center' }, 'bilinear', context))
    }
    return [parts.flat()]
  },
})

export const ImageFromBatch = defineNode({
  title: 'Get Image from Batch',
  category: 'image/batch',
  description: 'Takes some pictures from a batch. A negative index counts from the end.',
  inputs: { image, batch_index: int({ default: 0, min: -16384, max: 16384 }), length: count },
  outputs: [IMAGE],
  run({ image, batch_index, length }) {
    const index = batch_index < 0 ? image.length + batch_index : batch_index
    const start = clamp(index, 0, image.length - 1)
    return [image.slice(start, start + length)]
  },
})

export const GetImageSize = defineNode({
  title: 'Get Image Size',
  category: 'image',
  description: 'Gives the width and height of a batch, and how many pictures it has.',
  inputs: { image },
  outputs: ['width', 'height', 'batch_size'].map((name) => ({ type: 'INT', name })),
  run({ image }, { say }) {
    const [{ width, height }] = image
    say(`width: ${width}, height: ${height}\n batch size: ${image.length}`)
    return [width, height, image.length].map(BigInt)
  },
})
