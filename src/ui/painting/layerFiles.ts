/** Layers from and to picture files. */
import { transfer } from 'comlink'
import type { FileRef } from '@/api/protocol'
import { expectOk } from '@/api/http'
import type { Size } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { LazyWorker } from '../LazyWorker'
import { Layer } from './Layer'
import { encodePng, type Rgba } from './png'
// Inline, so that a painting can be made a file while the server is away.
import PngWorker from './png.worker?worker&inline'

/** With `channel` set to `rgb`, the server leaves the transparency out. */
export async function fetchPicture(file: FileRef, channel?: 'rgb'): Promise<Blob> {
  const { filename, subfolder = '', type = 'output' } = file
  const query = new URLSearchParams({ filename, subfolder, type, ...(channel && { channel }) })
  const response = await useEditor().api.fetchApi(`/view?${query}`, { cache: 'no-cache' })
  return (await expectOk(response)).blob()
}

/** Upright, with its values as stored, and at `size` if given. Only opaque colours are exact. */
export async function decodeLayer(file: Blob, size?: Size): Promise<Layer> {
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(() => {
    throw new Error(t('painting.notAPicture'))
  })
  const [width, height] = size ?? [bitmap.width, bitmap.height]
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
  if (!context) throw new Error(t('painting.tooLarge', { width, height }))
  context.imageSmoothingQuality = 'high'
  context.drawImage(bitmap, 0, 0, width, height)
  bitmap.close()
  return new Layer(width, height, 4, context.getImageData(0, 0, width, height).data)
}

/** Encodes the pixels as they are now, off the main thread where that is allowed. */
export function toPng({ width, height, bytes }: Rgba): Promise<Blob> {
  const snapshot = { width, height, bytes: bytes.slice() }
  const worker = new LazyWorker<typeof encodePng>(() => new PngWorker())
  return worker
    .call((encode) => encode(transfer(snapshot, [snapshot.bytes.buffer])))
    .catch(() => encodePng({ width, height, bytes }))
    .finally(() => worker.stop())
}
