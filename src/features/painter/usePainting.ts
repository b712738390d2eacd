import { shallowRef, watch, type Ref } from 'vue'
import type { Size } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { messageOf } from '@/stores/toasts'
import type { Layer } from '@/ui/painting/Layer'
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

/** The pixels of the file that a widget names. They follow its value, as after an undo. */
export function usePainting(props: EditorProps, size: Readonly<Ref<Size>>): Painting {
  const layer = shallowRef<Layer>()
  const isLoading = shallowRef(false)
  const failure = shallowRef<string>()
  const wanted = (): string => `${size.value} ${props.widget.value}`
  let shown: string | undefined

  async function load(): Promise<void> {
    const key = (shown = wanted())
    isLoading.value = true
    const loaded = await loadPainting(String(props.value ?? ''), size.value).catch(messageOf)
    if (key !== shown) return
    isLoading.value = false
    layer.value = typeof loaded === 'string' ? undefined : loaded
    failure.value = typeof loaded === 'string' ? loaded : undefined
  }

  function keep(): void {
    setWidgetValue(props.node, props.widget, storePainting(layer.value!))
    shown = wanted()
  }

  watch([() => props.value, size], () => wanted() !== shown && load(), { immediate: true })
  return { layer, isLoading, failure, load, keep }
}
