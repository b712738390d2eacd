import { pixelwise } from '../pixels/Picture'
import { anything, image, imageFile, mask, optional, string } from './inputs'
import { defineNode, IMAGE, MASK } from './NodeType'

/** What a real server gives as the mask of an opaque picture. */
const NO_MASK = pixelwise({ width: 64, height: 64, channels: 1 }, () => 0)

export const LoadImage = defineNode({
  title: 'Load Image',
  category: 'image',
  description: 'Reads an uploaded picture. The mask is set where the picture is transparent.',
  inputs: { image: imageFile },
  outputs: [IMAGE, MASK],
  async run({ image: name }, { load, render }) {
    const { colors, transparency = colors.map(() => NO_MASK) } = await load(name)
    return [await render(colors), await render(transparency)]
  },
})

export const SaveImage = defineNode({
  title: 'Save Image',
  category: 'image',
  description: 'Writes PNG files to the output folder. Drop one on the editor to get its workflow.',
  inputs: {
    images: image,
    filename_prefix: string({
      default: 'ComfyUI',
      tooltip: 'How the file names begin. Use a slash for a folder, as in "trips/day".',
    }),
  },
  outputs: [{ ...IMAGE, name: 'images' }],
  isOutput: true,
  async run({ images, filename_prefix }, { save, show }) {
    show({ images: await save(images, filename_prefix) })
    return [images]
  },
})

export const PreviewImage = defineNode({
  title: 'Preview Image',
  category: 'image',
  description: 'Shows pictures without keeping them.',
  inputs: { images: image },
  outputs: [{ ...IMAGE, name: 'images' }],
  isOutput: true,
  async run({ images }, { saveTemporary, show }) {
    show({ images: await saveTemporary(images) })
    return [images]
  },
})

export const MaskPreview = defineNode({
  title: 'Preview Mask',
  category: 'image/mask',
  description: 'Shows a mask, white where it is set.',
  inputs: { mask },
  outputs: [],
  isOutput: true,
  async run({ mask }, { saveTemporary, show }) {
    show({ images: await saveTemporary(mask) })
    return []
  },
})

export const ImageCompare = defineNode({
  title: 'Compare Images',
  category: 'image',
  description: 'Shows two pictures for comparison.',
  inputs: {
    compare_view: anything('IMAGECOMPARE', { socketless: true }),
    image_a: optional(image),
    image_b: optional(image),
  },
  outputs: [],
  isOutput: true,
  async run({ image_a = [], image_b = [] }, { saveTemporary, show }) {
    show({ a_images: await saveTemporary(image_a), b_images: await saveTemporary(image_b) })
    return []
  },
})
