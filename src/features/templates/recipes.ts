/** Weft's own workflows. They are built from the server's definitions, so they fit any version of it. */
import { t } from '@/stores/text/i18n'
import type { Recipe, Step } from './build'

export const textToImage = (): Recipe => ({
  model: { type: 'CheckpointLoaderSimple', pos: [0, 0], size: [340, 98] },
  positive: {
    type: 'CLIPTextEncode',
    title: t('templates.positive'),
    pos: [410, 110],
    size: [340, 150],
    values: { text: t('templates.prompt') },
    from: { clip: 'model' },
  },
  negative: {
    type: 'CLIPTextEncode',
    title: t('templates.negative'),
    pos: [410, 320],
    size: [340, 100],
    values: { text: t('templates.negativePrompt') },
    from: { clip: 'model' },
  },
  latent: { type: 'EmptyLatentImage', pos: [480, 480] },
  sampler: {
    type: 'KSampler',
    pos: [830, 0],
    from: { model: 'model', positive: 'positive', negative: 'negative', latent_image: 'latent' },
  },
  decode: { type: 'VAEDecode', pos: [1150, 330], from: { samples: 'sampler', vae: 'model' } },
  save: { type: 'SaveImage', pos: [1360, 0], size: [340, 380], from: { images: 'decode' } },
})

const LOAD_PICTURE: Step = { type: 'LoadImage', pos: [0, 0], size: [320, 360] }

export const glow = (source = LOAD_PICTURE): Recipe => ({
  source,
  blur: {
    type: 'ImageBlur',
    pos: [400, 230],
    values: { blur_radius: 12, sigma: 1 },
    from: { image: 'source' },
  },
  blend: {
    type: 'ImageBlend',
    pos: [740, 0],
    values: { blend_factor: 0.6, blend_mode: 'screen' },
    from: { image1: 'source', image2: 'blur' },
  },
  save: { type: 'SaveImage', pos: [1080, 0], size: [400, 360], from: { images: 'blend' } },
})

export const mirror = (): Recipe => ({
  source: LOAD_PICTURE,
  flip: {
    type: 'ImageFlip',
    pos: [400, 230],
    values: { flip_method: 'y-axis: horizontally' },
    from: { image: 'source' },
  },
  stitch: { type: 'ImageStitch', pos: [740, 0], from: { image1: 'source', image2: 'flip' } },
  save: { type: 'SaveImage', pos: [1080, 0], size: [520, 300], from: { images: 'stitch' } },
})

export const silhouette = (): Recipe => ({
  source: LOAD_PICTURE,
  channel: { type: 'ImageToMask', pos: [400, 0], from: { image: 'source' } },
  threshold: { type: 'ThresholdMask', pos: [400, 140], from: { mask: 'channel' } },
  picture: { type: 'MaskToImage', pos: [740, 140], from: { mask: 'threshold' } },
  save: { type: 'SaveImage', pos: [1030, 0], size: [400, 360], from: { images: 'picture' } },
})
