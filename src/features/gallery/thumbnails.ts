import { transfer } from 'comlink'
import { extensionOf, mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import type { Size } from '@/base/geometry'
import { useEditor } from '@/stores/editor'
import { LazyWorker } from '@/ui/LazyWorker'
import type { Shrinker } from './thumbnail.worker'

export interface Thumbnail {
  picture: Blob
  /** Of what it was made from. */
  size: Size
}

/** A video that the browser cannot play, or holds back in a hidden tab, may never say so. */
const VIDEO_PATIENCE_MS = 10_000

const worker = new LazyWorker<Shrinker>(
  () => new Worker(new URL('./thumbnail.worker.ts', import.meta.url), { type: 'module' }),
)

function shrink(source: Blob | ImageBitmap): Promise<Thumbnail> {
  return worker.call((remote) => remote(transfer(source, source instanceof Blob ? [] : [source])))
}

async function firstFrame(file: FileRef): Promise<ImageBitmap> {
  const video = Object.assign(document.createElement('video'), { muted: true, preload: 'auto' })
  let timer: number | undefined
  try {
    await new Promise((resolve, reject) => {
      timer = window.setTimeout(reject, VIDEO_PATIENCE_MS)
      // A frame is sure to be there only after a seek.
      video.onloadedmetadata = () => (video.currentTime = 0.001)
      video.onseeked = resolve
      video.onerror = reject
      video.src = `${useEditor().api.viewURL(file)}&shown=${Date.now()}`
    })
    return await createImageBitmap(video)
  } finally {
    clearTimeout(timer)
    video.removeAttribute('src')
    video.load()
  }
}

/** A worker cannot draw an SVG. */
async function drawn(svg: Blob): Promise<ImageBitmap> {
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }))
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  return createImageBitmap(image, { resizeWidth: image.width, resizeHeight: image.height })
}

/** Resolves to nothing for a file that has no picture, or none that the browser can decode. */
export async function thumbnailOf(file: FileRef, original?: Blob): Promise<Thumbnail | undefined> {
  try {
    if (mediaKindOf(file) === 'video') return await shrink(await firstFrame(file))
    if (!original) return undefined
    return await shrink(extensionOf(file.filename) === 'svg' ? await drawn(original) : original)
  } catch {
    return undefined
  }
}
