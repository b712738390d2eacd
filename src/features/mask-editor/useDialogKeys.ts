import { useEventListener } from '@vueuse/core'
import { shallowRef, type Ref } from 'vue'
import { isTextField } from '@/canvas/input/listeners'
import { comboOf, spell } from '@/stores/commands/shortcuts'

/**
 * Gives a dialog its own shortcuts, wherever the focus has got to, and keeps the graph's from
 * acting behind it. Returns whether Space is held.
 */
export function useDialogKeys(
  dialog: Readonly<Ref<HTMLElement | null>>,
  actions: Record<string, () => void>,
  isPaused: () => boolean,
): Readonly<Ref<boolean>> {
  const isSpaceHeld = shallowRef(false)

  /** Space presses the button that has the focus, unless the pointer is on the picture. */
  function spaceAction(target: Element): (() => void) | undefined {
    const hovered = dialog.value?.querySelector<HTMLElement>('[data-paint-area]:hover')
    if (!hovered && target.matches('button')) return undefined
    return () => {
      hovered?.focus()
      isSpaceHeld.value = true
    }
  }

  function press(event: KeyboardEvent): void {
    const target = event.target as HTMLElement
    // A button that is disabled while it has the focus leaves that on the page.
    if (target === document.body) event.stopPropagation()
    else if (!dialog.value?.closest('[role=dialog]')?.contains(target)) return
    if (isPaused() || isTextField(target) || !event.key) return
    const action = event.key === ' ' ? spaceAction(target) : actions[spell(comboOf(event))]
    if (!action) return
    event.preventDefault()
    event.stopPropagation()
    action()
  }

  useEventListener('keydown', press, { capture: true })
  useEventListener('keyup', ({ key }) => key === ' ' && (isSpaceHeld.value = false))
  useEventListener('blur', () => (isSpaceHeld.value = false))
  return isSpaceHeld
}
