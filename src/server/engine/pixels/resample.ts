import { clamp, type Painting, type Picture, type Region, type Size } from './Picture'
import { filtered, tapsOver, type Taps } from './separable'

export const METHODS = ['nearest-exact', 'bilinear', 'area', 'bicubic', 'lanczos'] as const
export const CROPS = ['disabled', 'center'] as const
export type Method = (typeof METHODS)[number]

export interface Target extends Size {
  /** `center` cuts the source to the target's proportions instead of stretching it. */
  crop?: (typeof CROPS)[number]
}

/** Halves go to the even neighbour, as in Python, so that sizes equal those of a real server. */
export function roundEven(value: number): number {
  const rounded = Math.round(value)
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x))
const lanczos = (x: number): number => (Math.abs(x) < 3 ? sinc(x) * sinc(x / 3) : 0)
const triangle = (x: number): number => 1 - x
/** Keys' cubic, with PyTorch's sharpness. */
const cubic = (x: number, a = -0.75): number =>
  x <= 1 ? ((a + 2) * x - (a + 3)) * x * x + 1 : a * (((x - 5) * x + 8) * x - 4)

/** The taps of position `index` when a line of `from` pixels becomes one of `to`. */
type Sampler = (index: number, from: number, to: number) => Taps

const interpolating =
  (reach: number, kernel: (distance: number) => number): Sampler =>
  (index, from, to) => {
    const centre = ((index + 0.5) * from) / to - 0.5
    return tapsOver(
      Math.floor(centre) - reach + 1,
      Math.floor(centre) + reach,
      (position) => kernel(Math.abs(position - centre)),
      (position) => clamp(position, 0, from - 1),
    )
  }

const SAMPLERS: Record<Method, Sampler> = {
  'nearest-exact': (index, from, to) => ({
    positions: [Math.floor(((index + 0.5) * from) / to)],
    weights: [1],
  }),
  bilinear: interpolating(1, triangle),
  bicubic: interpolating(2, cubic),
  area: (index, from, to) =>
    tapsOver(Math.floor((index * from) / to), Math.ceil(((index + 1) * from) / to) - 1, () => 1),
  lanczos(index, from, to) {
    const centre = ((index + 0.5) * from) / to - 0.5
    const spread = Math.max(1, from / to)
    return tapsOver(
      Math.max(0, Math.ceil(centre - 3 * spread)),
      Math.min(from - 1, Math.floor(centre + 3 * spread)),
      (position) => lanczos((position - centre) / spread),
    )
  },
}

/** The largest centred region that has the target's proportions. */
function centreOf({ width, height }: Size, target: Size): Region {
  const margin = (length: number, kept: number): number =>
    clamp(roundEven((length - kept) / 2), 0, Math.floor((length - 1) / 2))
  const x = margin(width, (height * target.width) / target.height)
  const y = margin(height, (width * target.height) / target.width)
  return { x, y, width: width - 2 * x, height: height - 2 * y }
}

export function resampled(picture: Picture, target: Target, method: Method): Painting {
  const { width, height, crop } = target
  const region = centreOf(picture, crop === 'center' ? target : picture)
  const along =
    (start: number, from: number, to: number) =>
    (index: number): Taps => {
      const { positions, weights } = SAMPLERS[method](index, from, to)
      return { positions: positions.map((position) => start + position), weights }
    }
  return filtered(picture, {
    width,
    height,
    across: along(region.x, region.width, width),
    down: along(region.y, region.height, height),
  })
}
