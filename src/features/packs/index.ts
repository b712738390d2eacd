import { defineAsyncComponent } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { usePacks } from '@/stores/nodes/packs'
import { useRegions } from '@/stores/shell/regions'
import { dialogOnDemand } from '@/ui/dialogOnDemand'
import TopBarItems from './TopBarItems.vue'

const PackNotice = defineAsyncComponent(() => import('./PackNotice.vue'))

export function install(): void {
  const [packs, regions] = [usePacks(), useRegions()]
  useCommands().register({
    id: 'Weft.ShowExtensions',
    label: () => t('packs.command'),
    icon: 'pi pi-objects-column',
    function: dialogOnDemand(() => import('./PacksDialog.vue')),
  })
  useMainMenu().add([], ['Weft.ShowExtensions'], 60)
  regions.place('top-end', TopBarItems, 40)
  if (packs.isSafeMode || packs.bisection.suspects) regions.place('top', PackNotice)
}
