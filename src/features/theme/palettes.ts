/** ComfyUI's colour palettes. They come from files and from the server, so only colours get through. */
import { asRecord, asText } from '@/api/untrusted'
import { isRecord } from '@/base/exactJson'

const GROUPS = ['node_slot', 'litegraph_base', 'comfy_base'] as const
type Group = (typeof GROUPS)[number]

export interface Palette {
  id: string
  name: string
  light_theme: boolean
  colors: Record<Group, Record<string, string>>
}

/** A palette's name for each design token. */
const TOKEN_SOURCES: [token: string, group: Group, name: string][] = [
  ['canvas', 'litegraph_base', 'CLEAR_BACKGROUND_COLOR'],
  ['node', 'litegraph_base', 'NODE_DEFAULT_BGCOLOR'],
  ['node-title', 'litegraph_base', 'NODE_DEFAULT_COLOR'],
  ['node-glyph', 'litegraph_base', 'NODE_DEFAULT_BOXCOLOR'],
  ['node-text', 'litegraph_base', 'NODE_TEXT_COLOR'],
  ['node-field', 'litegraph_base', 'WIDGET_BGCOLOR'],
  ['link', 'litegraph_base', 'LINK_COLOR'],
  ['panel', 'comfy_base', 'comfy-menu-bg'],
  ['raised', 'comfy_base', 'comfy-menu-bg'],
  ['raised', 'comfy_base', 'comfy-menu-secondary-bg'],
  ['field', 'comfy_base', 'comfy-input-bg'],
  ['line', 'comfy_base', 'border-color'],
  ['ink', 'comfy_base', 'fg-color'],
  ['muted', 'comfy_base', 'descrip-text'],
  ['danger', 'comfy_base', 'error-text'],
]

let probe: CanvasRenderingContext2D | undefined

/** The colour as a canvas spells it. A canvas ignores all else, such as `url()` and `var()`. */
function asColour(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined
  const context = (probe ??= document.createElement('canvas').getContext('2d')!)
  const [overBlack, overWhite] = ['#000', '#fff'].map((before) => {
    context.fillStyle = before
    context.fillStyle = value
    return context.fillStyle
  })
  return overBlack === overWhite ? overBlack : undefined
}

function coloursIn(group: unknown): Record<string, string> {
  return Object.fromEntries(
    Object.entries(asRecord(group)).flatMap(([name, value]) => {
      const colour = asColour(value)
      return colour && /^[a-z][\w-]*$/i.test(name) ? [[name, colour]] : []
    }),
  )
}

function isBright(colour = ''): boolean {
  const channels = /^#(..)(..)(..)$/.exec(colour)?.slice(1) ?? []
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) > 3 * 128
}

export function readPalette(data: unknown): Palette | undefined {
  const { id, name, colors, light_theme } = asRecord(data)
  if (typeof id !== 'string' || !id || !isRecord(colors)) return undefined
  const groups = GROUPS.map((group) => [group, coloursIn(colors[group])] as const)
  if (!groups.some(([, colours]) => Object.keys(colours).length)) return undefined
  const kept = Object.fromEntries(groups) as Palette['colors']
  const isLight = light_theme === true || isBright(kept.comfy_base['comfy-menu-bg'])
  return { id, name: asText(name) ?? id, light_theme: isLight, colors: kept }
}

export function tokensOf({ colors }: Palette): Record<string, string> {
  return Object.fromEntries(
    TOKEN_SOURCES.flatMap(([token, group, name]) =>
      colors[group][name] ? [[token, colors[group][name]]] : [],
    ),
  )
}
