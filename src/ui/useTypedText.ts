import { watch, type Ref } from 'vue'
import { holdTypedText, type TypedText } from '@/canvas/input/typedText'

/** While `isPending` holds, a run, a save or another edit takes the field's text first. */
export function useTypedText(
  field: Readonly<Ref<HTMLElement | null>>,
  isPending: () => boolean,
  actions: Omit<TypedText, 'field'>,
): void {
  watch(
    () => isPending() && field.value,
    (element, _, onCleanup) => element && onCleanup(holdTypedText({ field: element, ...actions })),
    { flush: 'sync' },
  )
}
