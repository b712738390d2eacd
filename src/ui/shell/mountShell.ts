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
  createApp(AppShell)
    .use(pinia)
    .use(i18n)
    // Raw, or PrimeVue would watch each of the preset's thousands of tokens.
    .use(PrimeVue, { theme: markRaw({ preset: primePreset, options }) })
    .directive('tooltip', Tooltip)
    .mount('#weft')
}
