import { Layer, type Bytes } from '@/ui/painting/Layer'

/** What the mask editor works on. All three have one size. */
export interface Layers {
  /** Opaque. */
  picture: Layer
  paint: Layer
  mask: Layer
}

/** Takes the transparency off a picture, as its mask. `colours` has what lay hidden under it. */
export function liftMask(picture: Layer, colours?: Layer): Layer {
  const { width, height, bytes } = picture
  const mask = new Layer(width, height, 1)
  for (let pixel = 0, at = 0; at < bytes.length; pixel++, at += 4) {
    if (bytes[at + 3] === 255) continue
    mask.bytes[pixel] = 255 - bytes[at + 3]
    bytes[at + 3] = 255
    for (let part = at; colours && part < at + 3; part++) bytes[part] = colours.bytes[part]
  }
  return mask
}

export function isOpaque({ bytes }: Layer): boolean {
  for (let at = 3; at < bytes.length; at += 4) if (bytes[at] !== 255) return false
  return true
}

function paintOver(bytes: Bytes, { bytes: paint }: Layer): void {
  for (let at = 0; at < bytes.length; at += 4) {
    const share = paint[at + 3] / 255
    for (let part = at; share > 0 && part < at + 3; part++)
      bytes[part] += (paint[part] - bytes[part]) * share
  }
}

/** As Load Image takes it: transparent where it is masked, with the colours kept there. */
export function masked(picture: Layer, mask: Layer, paint?: Layer): Layer {
  const bytes = picture.bytes.slice()
  if (paint) paintOver(bytes, paint)
  for (let pixel = 0; pixel < mask.bytes.length; pixel++)
    bytes[pixel * 4 + 3] = 255 - mask.bytes[pixel]
  return new Layer(picture.width, picture.height, 4, bytes)
}
