import { defineAsyncComponent } from 'vue'
import { t } from '@/stores/i18n'
import { useSidebar } from '@/stores/sidebar'

export function install(): void {
  useSidebar().register({
    id: 'outline',
    title: () => t('outline.title'),
    icon: 'pi pi-list',
    shortcuts: ['O'],
    component: defineAsyncComponent(() => import('./OutlinePanel.vue')),
  })
}
