/** The worker that makes thumbnails. It takes one at a time, so one whole picture is decoded at most. */
import { Turns } from '@/base/turns'
import { LazyWorker } from '@/ui/LazyWorker'
import type { Scaler, ThumbnailReply, ThumbnailRequest } from './thumbnail.worker'

const worker = new LazyWorker<Scaler>(
  () => new Worker(new URL('./thumbnail.worker.ts', import.meta.url), { type: 'module' }),
)
const turns = new Turns()

/**
 * `request` is read when its turn comes, and may say by then that nothing is needed. There are no
 * bitmaps for a picture that a worker cannot read, such as an SVG.
 */
export function scaleInTurn(
  request: () => ThumbnailRequest | undefined,
): Promise<ThumbnailReply | undefined> {
  return turns.take(() => {
    const wanted = request()
    if (!wanted) return undefined
    return worker.call((scale) => scale(wanted)).catch(() => ({ bitmaps: [], moves: false }))
  })
}
