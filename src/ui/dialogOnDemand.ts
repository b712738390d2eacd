import { h, shallowRef, type Component } from 'vue'
import { useRegions } from '@/stores/shell/regions'

/** Returns what loads and opens a dialog, and rejects if it cannot. The dialog emits `close`. */
export function dialogOnDemand(load: () => Promise<{ default: Component }>): () => Promise<void> {
  const shown = shallowRef<Component>()
  const onClose = (): void => (shown.value = undefined)
  useRegions().place('window', () => shown.value && h(shown.value, { onClose }))
  return async () => void (shown.value = (await load()).default)
}
