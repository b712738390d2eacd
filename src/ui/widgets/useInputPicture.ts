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

const SAMPLE_SIDE = 64

function hasHoles(image: HTMLImageElement): boolean {
  const context = new OffscreenCanvas(SAMPLE_SIDE, SAMPLE_SIDE).getContext('2d')!
  context.imageSmoothingQuality = 'medium'
  context.drawImage(image, 0, 0, SAMPLE_SIDE, SAMPLE_SIDE)
  const { data } = context.getImageData(0, 0, SAMPLE_SIDE, SAMPLE_SIDE)
  return data.some((byte, index) => index % 4 === 3 && byte < 255)
}

/** A loader passes on the colours under a mask, and the server can show those. */
async function load(url: string): Promise<KnownPicture> {
  const image = await new Promise<HTMLImageElement>((resolve, reject) => {
    const loading: HTMLImageElement = Object.assign(new Image(), {
      onload: () => resolve(loading),
      onerror: reject,
      src: url,
    })
  })
  const size: Size = [image.naturalWidth, image.naturalHeight]
  return { url: hasHoles(image) ? `${url}&channel=rgb` : url, size }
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
    async (wanted) => {
      const loaded = wanted ? await load(wanted).catch(() => undefined) : undefined
      if (wanted === url.value) picture.value = loaded
    },
    { immediate: true },
  )
  return picture
}
