import { expose } from 'comlink'
import type { Thumbnail } from './thumbnails'

/** Enough to tell what a picture was once its file is gone, at some 30 kB. */
const LONGEST_SIDE = 512
const QUALITY = 0.8

async function shrink(source: Blob | ImageBitmap): Promise<Thumbnail> {
  const bitmap = source instanceof Blob ? await createImageBitmap(source) : source
  const { width, height } = bitmap
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height))
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale))
  const context = canvas.getContext('2d')!
  context.imageSmoothingQuality = 'high'
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height)
  bitmap.close()
  const encode = (type: string): Promise<Blob> => canvas.convertToBlob({ type, quality: QUALITY })
  // A browser that cannot write WebP answers with a far larger PNG.
  const webp = await encode('image/webp')
  const picture = webp.type === 'image/webp' ? webp : await encode('image/jpeg')
  return { picture, size: [width, height] }
}

export type Shrinker = typeof shrink

expose(shrink)
