import { LiteGraph, NodeMode, type LGraphNode, type SlotType } from '@/graph'
import { typeNames } from '@/graph/slots'

/** The colours that `LiteGraph` has no name for. The theme writes them. */
export const palette = {
  isLight: false,
  background: '#141414',
  grid: '#2a2a2a',
  nodeBorder: '#444',
  accent: '#7c8cff',
  success: '#4ade80',
}

/** By slot type. These are the colours that ComfyUI users know. */
export const typeColours: Record<string, string> = {
  CLIP: '#FFD500',
  CLIP_VISION: '#A8DADC',
  CLIP_VISION_OUTPUT: '#ad7452',
  CONDITIONING: '#FFA931',
  CONTROL_NET: '#6EE7B7',
  GUIDER: '#66FFFF',
  IMAGE: '#64B5F6',
  LATENT: '#FF9CF9',
  MASK: '#81C784',
  MODEL: '#B39DDB',
  NOISE: '#B0B0B0',
  SAMPLER: '#ECB4B4',
  SIGMAS: '#CDFFCD',
  STYLE_MODEL: '#C2FFAE',
  TAESD: '#DCC274',
  VAE: '#FF6E6E',
}

/** The colours that a node or group can be given, as files hold them. */
export const namedColours: Record<string, { color: string; bgcolor: string; groupcolor: string }> =
  {
    red: { color: '#322', bgcolor: '#533', groupcolor: '#A88' },
    brown: { color: '#332922', bgcolor: '#593930', groupcolor: '#b06634' },
    green: { color: '#232', bgcolor: '#353', groupcolor: '#8A8' },
    blue: { color: '#223', bgcolor: '#335', groupcolor: '#88A' },
    pale_blue: { color: '#2a363b', bgcolor: '#3f5159', groupcolor: '#3f789e' },
    cyan: { color: '#233', bgcolor: '#355', groupcolor: '#8AA' },
    purple: { color: '#323', bgcolor: '#535', groupcolor: '#a1309b' },
    yellow: { color: '#432', bgcolor: '#653', groupcolor: '#b58b2a' },
    black: { color: '#222', bgcolor: '#000', groupcolor: '#444' },
  }

/** `colour` with a share of `other` mixed in. Anything but a hex colour is left as it is. */
export function mix(colour: string, other: string, share: number): string {
  const [a, b] = [channelsOf(colour), channelsOf(other)]
  if (!a || !b) return colour
  return hexOf(a.map((channel, index) => channel + (b[index] - channel) * share))
}

const hexOf = (channels: number[]): string =>
  `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`

function channelsOf(colour: string): number[] | undefined {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(colour)?.[1]
  const pairs = digits?.length === 3 ? digits.replace(/./g, '$&$&') : digits
  return pairs?.match(/../g)?.map((pair) => parseInt(pair, 16))
}

/** Keeps the hue. The strongest channel becomes `brightest`, and the others lie within `depth` of it. */
function pastel(colour: string, brightest: number, depth: number): string {
  const channels = channelsOf(colour)
  if (!channels) return colour
  const [most, least] = [Math.max(...channels), Math.min(...channels)]
  const scale = depth / Math.max(most - least, depth / 2)
  return hexOf(channels.map((channel) => brightest - (most - channel) * scale))
}

/** Colours in files were chosen for a dark canvas, so on a light one they are shifted. */
function onLight(shift: (colour: string) => string): (colour: string) => string {
  const shifted = new Map<string, string>()
  return (colour) => {
    if (!palette.isLight) return colour
    if (!shifted.has(colour)) shifted.set(colour, shift(colour))
    return shifted.get(colour)!
  }
}

const slotColour = onLight((colour) => mix(colour, '#000', 0.25))
const titleColour = onLight((colour) => pastel(colour, 232, 34))
const bodyColour = onLight((colour) => pastel(colour, 247, 20))

export function typeColour(type: SlotType): string {
  const name =
    typeof type === 'string' && Object.hasOwn(typeColours, type) ? type : typeNames(type)[0]
  return Object.hasOwn(typeColours, name) ? slotColour(typeColours[name]) : LiteGraph.LINK_COLOR
}

export function nodeColours(node: LGraphNode): { title: string; body: string } {
  if (node.mode === NodeMode.Bypassed) {
    return { title: LiteGraph.NODE_BYPASS_BGCOLOR, body: LiteGraph.NODE_BYPASS_BGCOLOR }
  }
  const [title, body] = [node.color || node.statics.color, node.bgcolor || node.statics.bgcolor]
  return {
    title: title ? titleColour(title) : LiteGraph.NODE_DEFAULT_COLOR,
    body: body ? bodyColour(body) : LiteGraph.NODE_DEFAULT_BGCOLOR,
  }
}

export function nodeOpacity(node: LGraphNode): number {
  if (node.mode === NodeMode.Muted) return 0.4
  return node.mode === NodeMode.Bypassed ? 0.6 : 1
}
