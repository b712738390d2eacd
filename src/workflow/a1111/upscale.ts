import type { PromptLink } from '../prompt'
import type { PromptBuilder } from './PromptBuilder'
import type { Settings } from './Settings'

export type Size = [width: number, height: number]

const LATENT_METHODS = new Map([
  ['Latent', 'bilinear'],
  ['Latent (antialiased)', 'bilinear'],
  ['Latent (bicubic)', 'bicubic'],
  ['Latent (bicubic antialiased)', 'bicubic'],
  ['Latent (nearest)', 'nearest-exact'],
  ['Latent (nearest-exact)', 'nearest-exact'],
])
const PIXEL_METHODS = new Map([
  ['None', 'lanczos'],
  ['Lanczos', 'lanczos'],
  ['Nearest', 'nearest-exact'],
])
/** A1111's labels for the models that it downloads by itself, and their files. */
const MODEL_FILES = new Map([
  ['R-ESRGAN 4x+', 'RealESRGAN_x4plus'],
  ['R-ESRGAN 4x+ Anime6B', 'RealESRGAN_x4plus_anime_6B'],
  ['R-ESRGAN 2x+', 'RealESRGAN_x2plus'],
  ['R-ESRGAN General 4xV3', 'realesr-general-x4v3'],
  ['R-ESRGAN AnimeVideo', 'realesr-animevideov3'],
])

const toLatentGrid = ([width, height]: Size): Size => [
  Math.floor(width / 8) * 8,
  Math.floor(height / 8) * 8,
]

/** The size of the first pass and, if hires fix was on, of the second. */
export function takeSizes(settings: Settings): { size: Size; hiresSize?: Size } {
  const size = settings.size('Size') ?? [512, 512]
  const [width, height] = size

  // Releases before 2023 gave the final size as the size, and 0x0 for about 512 by 512 at first.
  const firstPass = settings.size('First pass size')
  if (firstPass?.every(Boolean)) return { size: firstPass, hiresSize: size }
  if (!width || !height) return { size }
  if (firstPass) {
    const scale = 512 / Math.sqrt(width * height)
    const side = (length: number): number => Math.ceil((length * scale) / 64) * 64
    return { size: [side(width), side(height)], hiresSize: size }
  }

  const [toWidth, toHeight] = settings.size('Hires resize') ?? [0, 0]
  const factor = settings.number('Hires upscale')
  const scale = toWidth / width || toHeight / height || factor
  if (!scale) return { size }
  return { size, hiresSize: toLatentGrid([toWidth || width * scale, toHeight || height * scale]) }
}

/** Enlarges a latent as the named hires upscaler does. */
export function upscale(
  builder: PromptBuilder,
  upscaler: string,
  { samples, vae }: { samples: PromptLink; vae: PromptLink },
  [width, height]: Size,
): PromptLink {
  const target = { width, height, crop: 'center' }
  const latentMethod = LATENT_METHODS.get(upscaler)
  if (latentMethod) {
    return builder.add('LatentUpscale', { samples, upscale_method: latentMethod, ...target })
  }
  let image = builder.add('VAEDecode', { samples, vae })
  if (!PIXEL_METHODS.has(upscaler)) {
    const name = MODEL_FILES.get(upscaler) ?? upscaler
    const model = builder.load('UpscaleModelLoader', 'model_name', name, '.pth')
    image = builder.add('ImageUpscaleWithModel', { upscale_model: model, image })
  }
  const method = PIXEL_METHODS.get(upscaler) ?? 'lanczos'
  const pixels = builder.add('ImageScale', { image, upscale_method: method, ...target })
  return builder.add('VAEEncode', { pixels, vae })
}
