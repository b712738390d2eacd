import { defineAsyncComponent } from 'vue'
import { t } from '@/stores/text/i18n'
import { useSidebar } from '@/stores/shell/sidebar'

export function install(): void {
  useSidebar().register({
    id: 'model-library',
    title: () => t('modelLibrary.panel'),
    icon: 'pi pi-box',
    shortcuts: ['M'],
    order: 20,
    component: defineAsyncComponent(() => import('./ModelLibrary.vue')),
  })
}
