import { cropped, type Size } from '../pixels/Picture'
import { CROPS, METHODS, roundEven, type Target } from '../pixels/resample'
import { fit } from './fit'
import {
  combo,
  dynamicCombo,
  float,
  image,
  imageOrMask,
  int,
  listCombo,
  MATCH_TYPE,
  matching,
  mode,
  SIDE,
} from './inputs'
import { defineNode, IMAGE } from './NodeType'

const side = int({ ...SIDE, default: 512, min: 0 })
const factor = float({ default: 1, min: 0.01, max: 8, step: 0.01 })
const crop = combo(CROPS, { default: 'center' })

const whole = (length: number): number => Math.max(1, roundEven(length))

const scaled = ({ width, height }: Size, times: number, per = 1): Size => ({
  width: whole((width * times) / per),
  height: whole((height * times) / per),
})

/** A side of 0 follows from the other one, in the source's proportions. */
function completed(source: Size, wanted: Target): Target {
  if (wanted.width && wanted.height) return wanted
  if (wanted.width) return { ...wanted, ...scaled(source, wanted.width, source.width) }
  if (wanted.height) return { ...wanted, ...scaled(source, wanted.height, source.height) }
  return source
}

/** The size to resample to, and then the part of its middle to keep. */
type Sizing = (source: Size) => Target & { keep?: Size }

const toMultiple =
  (multiple: number): Sizing =>
  (source) => {
    const width = source.width - (source.width % multiple)
    const height = source.height - (source.height % multiple)
    if (width === 0 || height === 0) return source
    const isWidthTight = width / source.width >= height / source.height
    const cover = isWidthTight
      ? { width, height: Math.ceil((source.height * width) / source.width) }
      : { height, width: Math.ceil((source.width * height) / source.height) }
    return { ...cover, keep: { width, height } }
  }

const sizing = dynamicCombo<Sizing>({
  'scale dimensions': mode(
    { width: side, height: side, crop },
    (wanted) => (source) => completed(source, wanted),
  ),
  'scale by multiplier': mode(
    { multiplier: factor },
    ({ multiplier }) =>
      (source) =>
        scaled(source, multiplier),
  ),
  'scale longer dimension': mode(
    { longer_size: side },
    ({ longer_size }) =>
      (source) =>
        scaled(source, longer_size, Math.max(source.width, source.height)),
  ),
  'scale shorter dimension': mode(
    { shorter_size: side },
    ({ shorter_size }) =>
      (source) =>
        scaled(source, shorter_size, Math.min(source.width, source.height)),
  ),
  'scale width': mode(
    { width: side },
    ({ width }) =>
      (source) =>
        completed(source, { width, height: 0 }),
  ),
  'scale height': mode(
    { height: side },
    ({ height }) =>
      (source) =>
        completed(source, { width: 0, height }),
  ),
  'scale total pixels': mode(
    { megapixels: float({ default: 1, min: 0.01, max: 16, step: 0.01 }) },
    ({ megapixels }) =>
      (source) =>
        scaled(source, Math.sqrt((megapixels * 2 ** 20) / (source.width * source.height))),
  ),
  'match size': mode({ match: imageOrMask, crop }, ({ match, crop }) => () => ({
    ...match[0],
    crop,
  })),
  'scale to multiple': mode({ multiple: int({ ...SIDE, default: 8 }) }, ({ multiple }) =>
    toMultiple(multiple),
  ),
})

export const ImageScale = defineNode({
  title: 'Upscale Image',
  category: 'image/upscaling',
  description: 'Resizes to a width and height. Set one of them to 0 to keep the proportions.',
  inputs: {
    image,
    upscale_method: listCombo(METHODS),
    width: side,
    height: side,
    crop: listCombo(CROPS),
  },
  outputs: [IMAGE],
  run: async ({ image, upscale_method, ...wanted }, context) => [
    await fit(image, completed(image[0], wanted), upscale_method, context),
  ],
})

export const ImageScaleBy = defineNode({
  title: 'Upscale Image By',
  category: 'image/upscaling',
  description: 'Makes a picture larger or smaller by a factor.',
  inputs: { image, upscale_method: listCombo(METHODS), scale_by: factor },
  outputs: [IMAGE],
  run: async ({ image, upscale_method, scale_by }, context) => [
    await fit(image, scaled(image[0], scale_by), upscale_method, context),
  ],
})

export const ResizeImageMaskNode = defineNode({
  title: 'Resize Image/Mask',
  category: 'image/transform',
  description: 'Resizes a picture or a mask, with a choice of ways to state the new size.',
  inputs: {
    input: matching('input_type', imageOrMask),
    resize_type: sizing,
    scale_method: combo(METHODS, { default: 'area' }),
  },
  outputs: [{ type: MATCH_TYPE, name: 'resized', matches: 'input_type' }],
  async run({ input, resize_type, scale_method }, context) {
    const { keep, ...target } = resize_type(input[0])
    const resized = await fit(input, target, scale_method, context)
    if (!keep) return [resized]
    const x = Math.floor((target.width - keep.width) / 2)
    const y = Math.floor((target.height - keep.height) / 2)
    return [await context.render(resized.map((picture) => cropped(picture, { x, y, ...keep })))]
  },
})
