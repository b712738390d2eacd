import { blurred } from '../pixels/blur'
import { inverted } from '../pixels/Picture'
import { float, image, int } from './inputs'
import { defineNode, IMAGE } from './NodeType'

export const ImageInvert = defineNode({
  title: 'Invert Image Colors',
  category: 'image/color',
  description: 'Makes the negative of a picture.',
  inputs: { image },
  outputs: [IMAGE],
  run: async ({ image }, { render }) => [await render(image.map(inverted))],
})

export const ImageBlur = defineNode({
  title: 'Blur Image',
  category: 'image/filters',
  description: 'Softens a picture with a Gaussian blur.',
  inputs: {
    image,
    blur_radius: int({ default: 1, min: 1, max: 31, step: 1, tooltip: 'Its reach, in pixels.' }),
    sigma: float({
      default: 1,
      min: 0.1,
      max: 10,
      step: 0.1,
      tooltip: 'Higher values give distant pixels more weight.',
    }),
  },
  outputs: [IMAGE],
  run: async ({ image, blur_radius, sigma }, { render }) => [
    await render(image.map((picture) => blurred(picture, blur_radius, sigma))),
  ],
})
