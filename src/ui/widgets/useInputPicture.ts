import { shallowRef, watch, type Ref } from 'vue'
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Size } from '@/graph'
import { useEditor } from '@/stores/editor'
import { inputFileOf, isFedPicture } from './surroundings'
import { useLive } from './useLive'

export interface KnownPicture {
  url: string
  size: Size
}

/** The picture that arrives at the node, once it is known and has loaded. */
export function useInputPicture(
  node: LGraphNode,
  standIn?: () => FileRef | undefined,
): Readonly<Ref<KnownPicture | undefined>> {
  const url = useLive(() => {
    const file = isFedPicture(node) && (inputFileOf(node) ?? standIn?.())
    return file ? useEditor().api.viewURL(file) : undefined
  })
  const picture = shallowRef<KnownPicture>()
  watch(
    url,
    (src, _, onStale) => {
      if (!src) return (picture.value = undefined)
      const image = Object.assign(new Image(), { src })
      image.onload = () =>
        (picture.value = { url: src, size: [image.naturalWidth, image.naturalHeight] })
      image.onerror = () => (picture.value = undefined)
      onStale(() => (image.onload = image.onerror = null))
    },
    { immediate: true },
  )
  return picture
}
