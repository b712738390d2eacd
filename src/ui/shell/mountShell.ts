import type { Pinia } from 'pinia'
import PrimeVue from 'primevue/config'
import Tooltip from 'primevue/tooltip'
import { createApp, markRaw } from 'vue'
import { i18n } from '@/stores/i18n'
import { primePreset } from '../theme/primePreset'
import AppShell from './AppShell.vue'

export function mountShell(pinia: Pinia): void {
  const options = {
    darkModeSelector: '.dark-theme',
    cssLayer: { name: 'primevue', order: 'theme, base, primevue, components, utilities' },
  }
  // A dialog takes the focus when its transition ends, which must not be after typing has begun.
  const pt = { dialog: { transition: { css: false } } }
  createApp(AppShell)
    .use(pinia)
    .use(i18n)
    // Raw, or PrimeVue would watch each of the preset's thousands of tokens.
    .use(PrimeVue, { theme: markRaw({ preset: primePreset, options }), pt })
    .directive('tooltip', Tooltip)
    .mount('#weft')
}
