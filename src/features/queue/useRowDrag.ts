import { useEventListener, useRafFn } from '@vueuse/core'
import { computed, shallowRef, type Ref } from 'vue'
import { destinationAt, type Destination, type Row } from './rows'

const SLOP = 5
/** Within this many pixels of an edge, the list scrolls. */
const EDGE = 36

interface Options {
  scroller: Readonly<Ref<HTMLElement | null>>
  rows: Readonly<Ref<Row[]>>
  rowHeight: Readonly<Ref<number>>
  onDrop(row: Row, destination: Destination): void
}

interface RowDrag {
  press(row: Row, event: PointerEvent): void
  draggedKey: Readonly<Ref<string | undefined>>
  /** The index of the row above which the dragged one would land. */
  gap: Readonly<Ref<number | undefined>>
}

/** Rows are followed by key, because jobs start and end during a drag. Escape calls it off. */
export function useRowDrag({ scroller, rows, rowHeight, onDrop }: Options): RowDrag {
  const pressed = shallowRef<{ key: string; y: number }>()
  const draggedKey = shallowRef<string>()
  const pointedGap = shallowRef(0)
  let pointerY = 0

  const dragged = computed(
    () => draggedKey.value && rows.value.find(({ key }) => key === draggedKey.value),
  )
  const destination = computed(() =>
    dragged.value ? destinationAt(rows.value, dragged.value, pointedGap.value) : undefined,
  )

  function follow(): void {
    const element = scroller.value
    if (!element) return
    const { top, bottom } = element.getBoundingClientRect()
    element.scrollTop +=
      (Math.min(0, pointerY - top - EDGE) + Math.max(0, pointerY - bottom + EDGE)) / 2
    pointedGap.value = Math.round((pointerY - top + element.scrollTop) / rowHeight.value)
  }
  const following = useRafFn(follow, { immediate: false })

  function end(): void {
    pressed.value = draggedKey.value = undefined
    following.pause()
  }

  const whilePressed = computed(() => pressed.value && window)
  useEventListener(whilePressed, 'pointermove', ({ clientY }: PointerEvent) => {
    pointerY = clientY
    if (!pressed.value || draggedKey.value || Math.abs(clientY - pressed.value.y) < SLOP) return
    draggedKey.value = pressed.value.key
    follow()
    following.resume()
  })
  useEventListener(whilePressed, 'pointerup', () => {
    if (dragged.value) follow()
    if (dragged.value && destination.value) onDrop(dragged.value, destination.value)
    end()
  })
  useEventListener(whilePressed, 'pointercancel', end)
  useEventListener(
    whilePressed,
    'keydown',
    (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return
      event.preventDefault()
      end()
    },
    { capture: true },
  )

  return {
    press: ({ key }, { button, clientY }) =>
      (pressed.value = button ? undefined : { key, y: clientY }),
    draggedKey,
    gap: computed(() => destination.value?.gap),
  }
}
