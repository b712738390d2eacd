import { shallowRef } from 'vue'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { Command } from '@/stores/commands'
import { t } from '@/stores/i18n'

export function lockCommands(canvas: LGraphCanvas): Command[] {
  const isLocked = shallowRef(canvas.options.locked)
  const lock = (locked: boolean): void => {
    isLocked.value = canvas.options.locked = locked
    canvas.canvas.style.cursor = locked ? 'grab' : ''
    // With nothing selected, no key can edit by accident.
    if (locked) canvas.deselectAll()
  }
  return [
    {
      id: 'Comfy.Canvas.ToggleLock',
      label: () => t('view.toggleLock'),
      icon: 'pi pi-lock',
      active: () => isLocked.value,
      function: () => lock(!isLocked.value),
    },
    {
      id: 'Comfy.Canvas.Lock',
      label: () => t('view.lock'),
      shortcuts: ['H'],
      function: () => lock(true),
    },
    {
      id: 'Comfy.Canvas.Unlock',
      label: () => t('view.unlock'),
      shortcuts: ['V'],
      function: () => lock(false),
    },
  ]
}
