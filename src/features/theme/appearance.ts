import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { typeColours } from '@/canvas/palette'
import { applyTokensToCanvas } from '@/ui/theme/canvasColours'
import { interfaceScale } from '@/ui/theme/scale'

/** The script in `index.html` reads this key, to show the last appearance from the first paint. */
const STORAGE_KEY = 'weft.appearance'

export interface Appearance {
  theme: 'dark' | 'light'
  followsSystem: boolean
  /** In percent. */
  scale: number
  /** What an imported palette has in place of the theme's design tokens. */
  tokens: Record<string, string>
  slotColours: Record<string, string>
}

/** The slot colours that the palette has replaced. */
let replaced: [type: string, colour: string | undefined][] = []

function showSlotColours(colours: Record<string, string>): void {
  for (const [type, colour] of replaced) {
    if (colour) typeColours[type] = colour
    else delete typeColours[type]
  }
  replaced = Object.keys(colours).map((type) => [
    type,
    Object.hasOwn(typeColours, type) ? typeColours[type] : undefined,
  ])
  Object.assign(typeColours, colours)
}

function remember({ theme, followsSystem, scale, tokens }: Appearance): void {
  const text = JSON.stringify({ format: 1, theme: followsSystem ? 'system' : theme, scale, tokens })
  try {
    if (localStorage.getItem(STORAGE_KEY) !== text) localStorage.setItem(STORAGE_KEY, text)
  } catch {
    // Without storage, the next start is dark until the settings arrive.
  }
}

export function showAppearance(canvas: LGraphCanvas, appearance: Appearance): void {
  const { classList, style } = document.documentElement
  classList.toggle('dark-theme', appearance.theme === 'dark')
  for (const name of [...style]) if (name.startsWith('--weft-')) style.removeProperty(name)
  for (const [name, colour] of Object.entries(appearance.tokens))
    style.setProperty(`--weft-${name}`, colour)
  style.fontSize = `${appearance.scale}%`
  interfaceScale.value = appearance.scale / 100
  showSlotColours(appearance.slotColours)
  applyTokensToCanvas(canvas)
  remember(appearance)
}
