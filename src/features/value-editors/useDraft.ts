import { computed, shallowRef, type Ref } from 'vue'
import { editValue } from '@/stores/editing/edit'
import { followDrag } from '@/ui/pointerDrag'
import type { EditorProps } from '@/ui/widgets/editors'

export interface Draft<Value> {
  /** The widget's value, or during a drag what it will be. */
  shown: Readonly<Ref<Value>>
  /** One undo step. */
  set(value: Value): void
  /** Shows a value for each place of the pointer, and sets the last. Escape drops them. */
  drag(press: PointerEvent, valueAt: (event: PointerEvent) => Value, first?: Value): void
}

/** `read` makes sense of whatever a file holds. Nothing is written back until the user edits. */
export function useDraft<Value>(props: EditorProps, read: (saved: unknown) => Value): Draft<Value> {
  const saved = computed(() => read(props.value))
  const draft = shallowRef<Value>()

  function set(value: Value): void {
    if (JSON.stringify(value) !== JSON.stringify(saved.value))
      editValue(props.node, props.widget, value)
  }

  return {
    shown: computed(() => draft.value ?? saved.value),
    set,
    drag(press, valueAt, first) {
      draft.value = first
      followDrag(press, {
        move: (event) => (draft.value = valueAt(event)),
        end() {
          if (draft.value !== undefined) set(draft.value)
          draft.value = undefined
        },
        cancel: () => (draft.value = undefined),
      })
    },
  }
}
