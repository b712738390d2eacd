import type { SlotType } from '@/graph'
import { typeNames } from '@/graph/slots'

/** SVG paths round the origin, about ten units across. */
const GLYPHS = {
  circle: 'M4.4 0a4.4 4.4 0 1 1-8.8 0a4.4 4.4 0 1 1 8.8 0Z',
  square: 'M-2.8-4h5.6L4-2.8v5.6L2.8 4h-5.6L-4 2.8v-5.6Z',
  diamond: 'M0-5.2L5.2 0L0 5.2L-5.2 0Z',
  arrow: 'M-3.8-4.8L5 0L-3.8 4.8Z',
  peak: 'M0-4.8L4.9 4H-4.9Z',
  hexagon: 'M-2.5-4.2h5L5 0L2.5 4.2h-5L-5 0Z',
  half: 'M-3-4.6h1.8a4.6 4.6 0 0 1 0 9.2H-3Z',
  cross: 'M-1.7-4.7h3.4v3h3v3.4h-3v3h-3.4v-3h-3v-3.4h3Z',
  bar: 'M-2.4-2.6h4.8a2.6 2.6 0 0 1 0 5.2h-4.8a2.6 2.6 0 0 1 0-5.2Z',
}

const BY_TYPE = new Map(
  Object.entries({
    '*': GLYPHS.circle,
    IMAGE: GLYPHS.circle,
    MODEL: GLYPHS.square,
    LATENT: GLYPHS.diamond,
    CONDITIONING: GLYPHS.arrow,
    CLIP: GLYPHS.peak,
    VAE: GLYPHS.hexagon,
    MASK: GLYPHS.half,
    STRING: GLYPHS.bar,
    INT: GLYPHS.cross,
  }),
)

/** The outline of a slot, so that types differ by more than colour. Rare types share outlines. */
export function slotGlyph(type: SlotType): string {
  const usual = BY_TYPE.get(type as string)
  if (usual) return usual
  const [name] = typeNames(type)
  const all = Object.values(GLYPHS)
  const hash = (): number => [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0)
  return BY_TYPE.get(name) ?? all[hash() % all.length]
}
