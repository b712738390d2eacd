import { defineAsyncComponent } from 'vue'
import { t } from '@/stores/text/i18n'
import { useSidebar } from '@/stores/shell/sidebar'

export function install(): void {
  useSidebar().register({
    id: 'outline',
    title: () => t('outline.title'),
    icon: 'pi pi-list',
    shortcuts: ['O'],
    component: defineAsyncComponent(() => import('./OutlinePanel.vue')),
  })
}
