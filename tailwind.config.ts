import type { Config } from 'tailwindcss'

const TOKENS = [
  'canvas',
  'panel',
  'raised',
  'field',
  'line',
  'hover',
  'ink',
  'muted',
  'accent',
  'on-accent',
  'success',
  'warning',
  'danger',
]

/** Colours are the design tokens of `src/ui/theme/tokens.css`, so they follow the theme. */
export default {
  content: ['index.html', 'src/{ui,features}/**/*.{vue,ts}'],
  theme: {
    extend: {
      colors: Object.fromEntries(TOKENS.map((name) => [name, `var(--weft-${name})`])),
      boxShadow: { float: 'var(--weft-shadow)' },
    },
  },
} satisfies Config
