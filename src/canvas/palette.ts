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
  const mixed = a.map((channel, index) => Math.round(channel + (b[index] - channel) * share))
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
}

function channelsOf(colour: string): number[] | undefined {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(colour)?.[1]
  const pairs = digits?.length === 3 ? digits.replace(/./g, '$&$&') : digits
  return pairs?.match(/../g)?.map((pair) => parseInt(pair, 16))
}

const adapted = new Map<string, string>()

/** Colours in files were chosen for a dark canvas, so on a light one they are shifted. */
function forTheme(colour: string, towards: string, share: number): string {
  if (!palette.isLight) return colour
  const key = colour + towards
  if (!adapted.has(key)) adapted.set(key, mix(colour, towards, share))
  return adapted.get(key)!
}

export function typeColour(type: SlotType): string {
  const name =
    typeof type === 'string' && Object.hasOwn(typeColours, type) ? type : typeNames(type)[0]
  return Object.hasOwn(typeColours, name)
    ? forTheme(typeColours[name], '#000', 0.25)
    : LiteGraph.LINK_COLOR
}

export function nodeColours(node: LGraphNode): { title: string; body: string } {
  if (node.mode === NodeMode.Bypassed) {
    return { title: LiteGraph.NODE_BYPASS_BGCOLOR, body: LiteGraph.NODE_BYPASS_BGCOLOR }
  }
  const [title, body] = [node.color || node.statics.color, node.bgcolor || node.statics.bgcolor]
  return {
    title: title ? forTheme(title, '#fff', 0.74) : LiteGraph.NODE_DEFAULT_COLOR,
    body: body ? forTheme(body, '#fff', 0.74) : LiteGraph.NODE_DEFAULT_BGCOLOR,
  }
}

export function nodeOpacity(node: LGraphNode): number {
  if (node.mode === NodeMode.Muted) return 0.4
  return node.mode === NodeMode.Bypassed ? 0.6 : 1
}
