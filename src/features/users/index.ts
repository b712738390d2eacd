import { defineAsyncComponent, h, shallowRef } from 'vue'
import { useAccount } from '@/stores/server/account'
import { useCommands } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { availableItems, useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useUsers } from '@/stores/server/users'

const UserDialog = defineAsyncComponent(() => import('./UserDialog.vue'))
const SWITCH = 'Weft.SwitchUser'

export function install(): void {
  const [users, account] = [useUsers(), useAccount()]
  const isOpen = shallowRef(false)
  const onClose = (): boolean => (isOpen.value = false)
  useCommands().register({
    id: SWITCH,
    label: () =>
      account.user ? t('users.switchFrom', { name: account.user.name }) : t('users.title'),
    icon: 'pi pi-user',
    enabled: () => users.all !== undefined,
    function: () => (isOpen.value = true),
  })
  useMainMenu().add([], () => availableItems(SWITCH), 90)
  useRegions().place(
    'window',
    () => (isOpen.value || users.mustChoose) && h(UserDialog, { onClose }),
  )
}
