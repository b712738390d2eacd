import { clamp, pixelwise, type Painting } from './Picture'

type Color = [red: number, green: number, blue: number]

const WIDTH = 768
const HEIGHT = 512
const SHORE = 372
const SUN = { x: 486, y: 218, radius: 40 }

/** From the top of the picture down to the hills, 50 pixels apart. */
const SKY: Color[] = [
  [24, 26, 72],
  [48, 40, 104],
  [98, 56, 130],
  [178, 82, 136],
  [240, 128, 122],
  [255, 186, 128],
  [255, 214, 156],
]
const SUNLIGHT: Color = [255, 243, 208]
const GLOW: Color = [255, 196, 128]
const MIST: Color = [238, 146, 150]
const DEEP: Color = [84, 30, 70]
const SILHOUETTE: Color = [14, 14, 38]

/** From far to near. */
const RIDGES: { level: number; relief: number; color: Color }[] = [
  { level: 268, relief: 120, color: [176, 96, 142] },
  { level: 302, relief: 104, color: [118, 66, 128] },
  { level: 334, relief: 84, color: [72, 46, 104] },
  { level: 364, relief: 52, color: [38, 30, 74] },
]
const PINES = [
  { x: 34, height: 214 },
  { x: 88, height: 160 },
  { x: 134, height: 112 },
  { x: 170, height: 64 },
  { x: 700, height: 84 },
  { x: 744, height: 132 },
]

const lerp = (from: number, to: number, share: number): number => from + (to - from) * clamp(share)

/** A fixed number from 0 to 1 for each pair of integers. */
function scatter(a: number, b: number): number {
  const value = Math.sin(a * 12.9898 + b * 78.233) * 43758.5453
  return value - Math.floor(value)
}

/** A jagged line between about 0 and 1. */
function jagged(x: number, seed: number): number {
  let sum = 0
  for (let scale = 1; scale <= 16; scale *= 2) {
    const cell = Math.floor(x * scale)
    const [left, right] = [cell, cell + 1].map((corner) => scatter(corner, seed + scale))
    sum += lerp(left, right, x * scale - cell) / (2 * scale)
  }
  return sum
}

function sky(x: number, y: number, channel: number): number {
  const band = clamp(Math.floor(y / 50), 0, SKY.length - 2)
  const distance = Math.sqrt((x - SUN.x) ** 2 + (y - SUN.y) ** 2)
  const gradient = lerp(SKY[band][channel], SKY[band + 1][channel], y / 50 - band)
  const glowing = lerp(gradient, GLOW[channel], 1.1 * Math.exp(-distance / 75))
  const star = y < 150 && scatter(x, y) > 0.9988 ? (1 - y / 150) * scatter(y, x) : 0
  return lerp(glowing, SUNLIGHT[channel], Math.max(star, SUN.radius - distance))
}

/** The height of each ridge at `x`. They dip towards the sun. */
function skylineAt(x: number): number[] {
  const rise = 0.4 + clamp(Math.abs(x - SUN.x) / 300) * 0.9
  return RIDGES.map(({ level, relief }, seed) => level - relief * rise * jagged(x / 130, seed * 7))
}

/** How far down the near banks begin at `x`. */
const bankAt = (x: number): number =>
  HEIGHT + 14 - 62 * Math.exp(-((x / 200) ** 2)) - 44 * Math.exp(-(((x - WIDTH) / 120) ** 2))

/** How deep a point lies within a pine, in pixels. */
function pineCover(x: number, y: number): number {
  let cover = 0
  for (const pine of PINES) {
    const depth = y - (HEIGHT - 20 - pine.height)
    const aside = Math.abs(x - pine.x)
    if (aside > depth / 4) continue
    const tier = (depth ** 0.8 % 6) / 6
    cover = Math.max(cover, depth * (0.13 + 0.09 * tier) - aside)
  }
  return cover
}

/** The sample picture: hills and a lake at dusk. */
export function duskLandscape(): Painting {
  const skylines = Array.from({ length: WIDTH }, (_, x) => skylineAt(x))
  const banks = Array.from({ length: WIDTH }, (_, x) => bankAt(x))

  /** What shows at a point: this ridge, or whatever is behind it. */
  function land(x: number, y: number, channel: number, ridge = RIDGES.length - 1): number {
    if (ridge < 0) return sky(x, y, channel)
    const cover = y - skylines[x][ridge]
    if (cover <= 0) return land(x, y, channel, ridge - 1)
    const { level, color } = RIDGES[ridge]
    const misty = lerp(color[channel], MIST[channel], (y - level + 50) / (220 + 200 * ridge))
    return cover >= 1 ? misty : lerp(land(x, y, channel, ridge - 1), misty, cover)
  }

  function lake(x: number, y: number, channel: number): number {
    const depth = y - SHORE
    const ripple = Math.sin(depth ** 0.8 * 2.2 + Math.sin(x / 47 + depth)) * depth * 0.06
    const mirrored = land(
      clamp(Math.round(x + ripple), 0, WIDTH - 1),
      SHORE - depth * 1.6 + ripple,
      channel,
    )
    return lerp(
      lerp(mirrored, MIST[channel], 0.3 / (1 + depth / 6)),
      DEEP[channel],
      0.15 + depth / 500,
    )
  }

  return pixelwise({ width: WIDTH, height: HEIGHT, channels: 3 }, (x, y, channel) => {
    const scenery = y < SHORE ? land(x, y, channel) : lake(x, y, channel)
    return lerp(scenery, SILHOUETTE[channel], Math.max(y - banks[x], pineCover(x, y))) / 255
  })
}
