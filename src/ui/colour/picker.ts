import { defineAsyncComponent, h, shallowRef } from 'vue'
import { useWorkflow } from '@/stores/documents/workflow'
import { useRegions } from '@/stores/shell/regions'
import { keyOf } from '../keyOf'

export interface ColourRequest {
  label: string
  colour: string
  /** Where the picker opens, in the window. */
  at: { clientX: number; clientY: number }
  /** Called at the end of each drag, key press or entry. */
  choose(hex: string): void
  /** Adds a button that takes the colour out of its list. */
  remove?(): void
}

const ColourPicker = defineAsyncComponent(() => import('./ColourPicker.vue'))
const shown = shallowRef<ColourRequest>()
let isPlaced = false

export function pickColour(request: ColourRequest): void {
  shown.value = request
  if (isPlaced) return
  isPlaced = true
  useWorkflow().closing.on(() => (shown.value = undefined))
  useRegions().place('window', () => {
    const { value } = shown
    const onClose = (): void => void (shown.value === value && (shown.value = undefined))
    return value && h(ColourPicker, { key: keyOf(value), request: value, onClose })
  })
}
