import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { editRefused } from '@/canvas/edit'
import { takeTypedText } from '@/canvas/input/typedText'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useToasts } from '../shell/toasts'

const TOPIC = 'lock'

/** While the canvas is locked, every drag pans and the user cannot edit the workflow. */
export const useLock = defineStore('lock', () => {
  const { canvas } = useEditor()
  const isLocked = shallowRef(canvas.options.locked)
  // Packs lock the canvas too, by writing to it.
  Object.defineProperty(canvas.options, 'locked', {
    get: () => isLocked.value,
    set: (locked: boolean) => (isLocked.value = locked),
  })

  function set(locked: boolean): void {
    takeTypedText()
    isLocked.value = locked
    canvas.canvas.style.cursor = locked ? 'grab' : ''
    if (locked) canvas.deselectAll()
    else useToasts().dismiss(TOPIC)
  }

  editRefused.on(() =>
    useToasts().add({
      topic: TOPIC,
      severity: 'info',
      summary: t('view.locked'),
      action: { label: t('view.unlock'), run: () => set(false) },
      life: 5000,
    }),
  )

  return { isLocked, set }
})
