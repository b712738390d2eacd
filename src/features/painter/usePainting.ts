import { shallowRef, watch, type Ref } from 'vue'
import type { Size } from '@/graph'
import { messageOf } from '@/base/messages'
import { editValue } from '@/stores/editing/edit'
import { Layer } from '@/ui/painting/Layer'
import type { EditorProps } from '@/ui/widgets/editors'
import { loadPainting, storePainting } from './paintings'

interface Painting {
  layer: Readonly<Ref<Layer | undefined>>
  /** The layer is not yet the value's, so a stroke on it would be lost. */
  isLoading: Readonly<Ref<boolean>>
  failure: Readonly<Ref<string | undefined>>
  load(): Promise<void>
  /** Makes the layer, as it is now, the widget's value. */
  keep(): void
}

/**
 * The pixels of the file that a widget names. They follow its value, as after an undo.
 * While `size` is only a guess, a painting keeps the size that it has.
 */
export function usePainting(
  props: EditorProps,
  size: Readonly<Ref<Size>>,
  isGuess: Readonly<Ref<boolean>>,
): Painting {
  const layer = shallowRef<Layer>()
  const isLoading = shallowRef(false)
  const failure = shallowRef<string>()
  const wanted = (): string => `${size.value} ${isGuess.value} ${props.widget.value}`
  let shown: string | undefined

  async function load(): Promise<void> {
    const key = (shown = wanted())
    isLoading.value = true
    const file = String(props.widget.value ?? '').trim()
    const loaded = file
      ? await loadPainting(file, isGuess.value ? undefined : size.value).catch(messageOf)
      : new Layer(...size.value, 4)
    if (key !== shown) return
    isLoading.value = false
    layer.value = typeof loaded === 'string' ? undefined : loaded
    failure.value = typeof loaded === 'string' ? loaded : undefined
  }

  function keep(): void {
    editValue(props.node, props.widget, storePainting(layer.value!))
    shown = wanted()
  }

  watch([() => props.value, size, isGuess], () => wanted() !== shown && load(), { immediate: true })
  return { layer, isLoading, failure, load, keep }
}
