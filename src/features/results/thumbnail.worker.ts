/** Decodes a picture and scales it down, away from the thread that paints. */
import { expose, transfer } from 'comlink'
import { isAnimated } from './isAnimated'

export interface ThumbnailRequest {
  url: string
  /** The longer side of each thumbnail, from the largest down. */
  sides: number[]
}

export interface ThumbnailReply {
  bitmaps: ImageBitmap[]
  moves: boolean
}

/** A PNG's workflow may come before the chunk that says that it moves. */
const HEAD_BYTES = 2 ** 18

async function thumbnails({ url, sides }: ThumbnailRequest): Promise<ThumbnailReply> {
  // The page has just loaded it.
  const file = await (await fetch(url, { cache: 'force-cache' })).blob()
  const moves = isAnimated(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()))
  const whole = await createImageBitmap(file)
  const bitmaps: ImageBitmap[] = []
  for (const side of sides) {
    const scale = Math.min(1, side / Math.max(whole.width, whole.height))
    const bitmap = await createImageBitmap(bitmaps.at(-1) ?? whole, {
      resizeWidth: Math.ceil(whole.width * scale),
      resizeHeight: Math.ceil(whole.height * scale),
      resizeQuality: 'medium',
    })
    bitmaps.push(bitmap)
  }
  whole.close()
  return transfer({ bitmaps, moves }, bitmaps)
}

export type Scaler = typeof thumbnails

expose(thumbnails)
