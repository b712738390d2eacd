/** Sets PrimeVue up. The build imports this from every module that imports a PrimeVue component. */
import PrimeVue from 'primevue/config'
import { markRaw } from 'vue'
import { vueApp } from '../vueApp'
import { primePreset } from './primePreset'

const options = {
  darkModeSelector: '.dark-theme',
  cssLayer: { name: 'primevue', order: 'theme, base, primevue, components, utilities' },
}
// A dialog takes the focus when its transition ends, which must not be after typing has begun.
const transition = { css: false }
const pcCloseButton = { root: 'size-8 rounded-md text-muted hover:text-ink' }
const pt = { dialog: { transition, pcCloseButton } }

if (!vueApp.value) throw new Error('What uses PrimeVue must be loaded on demand.')
// Raw, or PrimeVue would watch each of the preset's thousands of tokens.
vueApp.value.use(PrimeVue, { theme: markRaw({ preset: primePreset, options }), pt })
