import { defineAsyncComponent } from 'vue'
import { t } from '@/stores/i18n'
import { useSidebar } from '@/stores/sidebar'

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
