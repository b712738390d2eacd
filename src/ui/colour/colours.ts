export type Rgb = [red: number, green: number, blue: number]
/** Hue in degrees, the others from 0 to 1. */
export type Hsv = [hue: number, saturation: number, value: number]

/** Reads `#f80`, `#ff8800` or `#ff8800cc`, with or without the `#`. Gives the long lower case. */
export function parseHex(text: string): string | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/.exec(text.trim().toLowerCase())?.[1]
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`
}

/** Black for text that is no colour. */
export function rgbOf(text: string): Rgb {
  const whole = parseInt(parseHex(text)?.slice(1, 7) ?? '0', 16)
  return [whole >> 16, (whole >> 8) & 255, whole & 255]
}

export const hexOf = (rgb: Readonly<Rgb>): string =>
  `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`

export function hsvOf([red, green, blue]: Readonly<Rgb>): Hsv {
  const most = Math.max(red, green, blue)
  const spread = most - Math.min(red, green, blue)
  if (spread === 0) return [0, 0, most / 255]
  const [sixth, lean] =
    most === red ? [6, green - blue] : most === green ? [2, blue - red] : [4, red - green]
  return [((sixth + lean / spread) % 6) * 60, spread / most, most / 255]
}

export function rgbOfHsv([hue, saturation, value]: Readonly<Hsv>): Rgb {
  const part = (offset: number): number => {
    const sixth = (offset + hue / 60) % 6
    return 255 * value * (1 - saturation * Math.max(0, Math.min(sixth, 4 - sixth, 1)))
  }
  return [part(5), part(3), part(1)]
}
