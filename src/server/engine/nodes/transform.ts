import { cropped, pixelwise, type Painting, type Picture } from '../pixels/Picture'
import { image, lookup, region } from './inputs'
import { defineNode, IMAGE } from './NodeType'

/** Reads the source with its axes swapped or reversed. All flips and turns are of this kind. */
const reoriented =
  ({ swap = false, reverseX = false, reverseY = false }) =>
  (picture: Picture): Painting => {
    const { width, height } = picture
    const shape = swap ? { ...picture, width: height, height: width } : picture
    return pixelwise(shape, (column, row, channel) => {
      const x = swap ? row : column
      const y = swap ? column : row
      return picture.at(reverseX ? width - 1 - x : x, reverseY ? height - 1 - y : y, channel)
    })
  }

export const ImageFlip = defineNode({
  title: 'Flip Image',
  category: 'image/transform',
  description: 'Mirrors a picture top to bottom, or left to right.',
  inputs: {
    image,
    flip_method: lookup({
      'x-axis: vertically': reoriented({ reverseY: true }),
      'y-axis: horizontally': reoriented({ reverseX: true }),
    }),
  },
  outputs: [IMAGE],
  run: async ({ image, flip_method }, { render }) => [await render(image.map(flip_method))],
})

export const ImageRotate = defineNode({
  title: 'Rotate Image',
  category: 'image/transform',
  description: 'Turns a picture clockwise in quarters.',
  inputs: {
    image,
    rotation: lookup({
      none: reoriented({}),
      '90 degrees': reoriented({ swap: true, reverseY: true }),
      '180 degrees': reoriented({ reverseX: true, reverseY: true }),
      '270 degrees': reoriented({ swap: true, reverseX: true }),
    }),
  },
  outputs: [IMAGE],
  run: async ({ image, rotation }, { render }) => [await render(image.map(rotation))],
})

export const ImageCropV2 = defineNode({
  title: 'Crop Image',
  category: 'image/transform',
  description: 'Keeps the part of a picture that lies inside a box.',
  inputs: {
    image,
    crop_region: region({
      default: { x: 0, y: 0, width: 512, height: 512 },
      socketless: true,
      component: 'ImageCrop',
    }),
  },
  outputs: [IMAGE],
  showsResult: true,
  async run({ image, crop_region: box }, { render, saveTemporary, show }) {
    const [source] = image
    const x = Math.min(box.x, source.width - 1)
    const y = Math.min(box.y, source.height - 1)
    const width = Math.min(box.width, source.width - x)
    const height = Math.min(box.height, source.height - y)
    const result = await render(image.map((picture) => cropped(picture, { x, y, width, height })))
    show({ images: await saveTemporary(result) })
    return [result]
  },
})
