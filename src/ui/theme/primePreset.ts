import { definePreset } from '@primeuix/themes'
import Aura from '@primeuix/themes/aura'

const token = (name: string): string => `var(--weft-${name})`
const tinted = (name: string, percent: number, base = 'transparent'): string =>
  `color-mix(in srgb, ${token(name)} ${percent}%, ${base})`

const surface = { background: token('raised'), borderColor: token('line'), color: token('ink') }

/** The tokens already follow the theme, so PrimeVue's two schemes are the same. */
const colours = {
  primary: {
    color: token('accent'),
    contrastColor: token('on-accent'),
    hoverColor: tinted('accent', 85, token('ink')),
    activeColor: tinted('accent', 75, token('ink')),
  },
  highlight: {
    background: tinted('accent', 16),
    focusBackground: tinted('accent', 24),
    color: token('ink'),
    focusColor: token('ink'),
  },
  formField: {
    ...surface,
    background: token('field'),
    hoverBorderColor: token('node-glyph'),
    placeholderColor: token('muted'),
    iconColor: token('muted'),
  },
  text: {
    color: token('ink'),
    hoverColor: token('ink'),
    mutedColor: token('muted'),
    hoverMutedColor: token('ink'),
  },
  content: { ...surface, hoverBackground: token('hover') },
  overlay: { select: surface, popover: surface, modal: { ...surface, background: token('panel') } },
  list: { option: { focusBackground: token('hover') } },
}

const quiet = {
  color: token('ink'),
  hoverBackground: token('hover'),
  activeBackground: token('hover'),
}

function filled(background: string, hoverBackground: string, color: string): object {
  const border = {
    borderColor: 'transparent',
    hoverBorderColor: 'transparent',
    activeBorderColor: 'transparent',
  }
  return {
    ...border,
    background,
    hoverBackground,
    activeBackground: hoverBackground,
    color,
    hoverColor: color,
    activeColor: color,
    focusRing: { color: token('accent') },
  }
}

const buttons = {
  root: {
    secondary: filled(token('hover'), token('line'), token('ink')),
    danger: filled(token('danger'), tinted('danger', 85, token('ink')), token('on-accent')),
  },
  outlined: { secondary: { ...quiet, borderColor: token('line') } },
  text: { secondary: quiet },
}

const inBothSchemes = <T>(scheme: T): { colorScheme: { light: T; dark: T } } => ({
  colorScheme: { light: scheme, dark: scheme },
})

export const primePreset = definePreset(Aura, {
  semantic: {
    transitionDuration: '0.1s',
    focusRing: { width: '2px', offset: '1px' },
    formField: { paddingX: '0.625rem', paddingY: '0.375rem' },
    ...inBothSchemes(colours),
  },
  components: {
    tooltip: {
      root: { padding: '0.25rem 0.5rem', maxWidth: '20rem' },
      ...inBothSchemes({ root: { background: token('ink'), color: token('panel') } }),
    },
    button: { root: { sm: { fontSize: '0.8125rem' } }, ...inBothSchemes(buttons) },
    dialog: { title: { fontSize: '1rem' } },
  },
})
