/** The files of a mask. Their names are the official editor's, so each reopens the other's work. */
import { ApiError } from '@/api/errors'
import type { FileRef } from '@/api/protocol'
import { useEditor } from '@/stores/editor'
import { Layer } from '@/ui/painting/Layer'
import { decodeLayer, fetchPicture, toPng } from '@/ui/painting/layerFiles'
import { isOpaque, liftMask, masked, type Layers } from './layers'

const SUBFOLDER = 'clipspace'
const PAINTED_NAME = /^clipspace-painted-masked-(\d+)\.png$/

/** The picture with its mask, the paint alone, and all three in one. */
type Part = 'mask' | 'paint' | 'painted-masked'

const nameOf = (part: Part, stamp: string | number): string => `clipspace-${part}-${stamp}.png`

async function loadMasked(file: FileRef): Promise<Layers> {
  const picture = await decodeLayer(await fetchPicture(file))
  // The browser's decoder has dropped the colours under the mask. The server still has them.
  const colours = isOpaque(picture)
    ? undefined
    : await decodeLayer(await fetchPicture(file, 'rgb'), picture.size)
  const mask = liftMask(picture, colours)
  return { picture, mask, paint: new Layer(picture.width, picture.height, 4) }
}

export async function loadLayers(file: FileRef): Promise<Layers> {
  const stamp = PAINTED_NAME.exec(file.filename)?.[1]
  if (!stamp) return loadMasked(file)
  const beside = (part: Part): FileRef => ({ ...file, filename: nameOf(part, stamp) })
  try {
    const paint = await fetchPicture(beside('paint'))
    const layers = await loadMasked(beside('mask'))
    return { ...layers, paint: await decodeLayer(paint, layers.picture.size) }
  } catch (error) {
    // A picture that was copied without its layers has its paint baked in.
    if (error instanceof ApiError && error.status === 404) return loadMasked(file)
    throw error
  }
}

/** Resolves to the file for a loader. No earlier file is touched, so undo and old runs keep theirs. */
export async function saveLayers({ picture, mask, paint }: Layers): Promise<FileRef> {
  const stamp = Date.now()
  async function store(part: Part, layer: Layer): Promise<FileRef> {
    const options = { name: nameOf(part, stamp), subfolder: SUBFOLDER, type: 'input' } as const
    const { name, subfolder } = await useEditor().api.uploadImage(await toPng(layer), options)
    return { filename: name, subfolder, type: 'input' }
  }
  if (paint.isEmpty()) return store('mask', masked(picture, mask))
  const [whole] = await Promise.all([
    store('painted-masked', masked(picture, mask, paint)),
    store('mask', masked(picture, mask)),
    store('paint', paint),
  ])
  return whole
}
