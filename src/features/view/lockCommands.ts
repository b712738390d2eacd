import type { Command } from '@/stores/commands/commands'
import { t } from '@/stores/text/i18n'
import { useLock } from '@/stores/editing/lock'

export function lockCommands(): Command[] {
  const lock = useLock()
  return [
    {
      id: 'Comfy.Canvas.ToggleLock',
      label: () => t('view.toggleLock'),
      icon: 'pi pi-lock',
      active: () => lock.isLocked,
      function: () => lock.set(!lock.isLocked),
    },
    {
      id: 'Comfy.Canvas.Lock',
      label: () => t('view.lock'),
      shortcuts: ['H'],
      function: () => lock.set(true),
    },
    {
      id: 'Comfy.Canvas.Unlock',
      label: () => t('view.unlock'),
      shortcuts: ['V'],
      function: () => lock.set(false),
    },
  ]
}
