import type { Painting, Picture } from './Picture'
import { filtered, tapsOver, type Taps } from './separable'

/** Folds a position back into `0…length - 1`, without repeating the edge. */
function mirror(position: number, length: number): number {
  const period = Math.max(1, 2 * (length - 1))
  const folded = Math.abs(position) % period
  return Math.min(folded, period - folded)
}

/** A Gaussian blur. As on a real server, `sigma` is measured in radii, not in pixels. */
export function blurred(picture: Picture, radius: number, sigma: number): Painting {
  const along =
    (length: number) =>
    (centre: number): Taps =>
      tapsOver(
        centre - radius,
        centre + radius,
        (position) => Math.exp(-(((position - centre) / (radius * sigma)) ** 2) / 2),
        (position) => mirror(position, length),
      )
  const { width, height } = picture
  return filtered(picture, { width, height, across: along(width), down: along(height) })
}
