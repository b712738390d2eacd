import type { Pinia } from 'pinia'
import { createApp } from 'vue'
import { i18n } from '@/stores/text/i18n'
import { tooltip } from '../tooltip'
import { vueApp } from '../vueApp'
import AppShell from './AppShell.vue'

export function mountShell(pinia: Pinia): void {
  vueApp.value = createApp(AppShell).use(pinia).use(i18n).directive('tooltip', tooltip)
  vueApp.value.mount('#weft')
}
