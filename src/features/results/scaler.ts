/** The worker that makes thumbnails. It takes one at a time, so one whole picture is decoded at most. */
import type { ThumbnailReply, ThumbnailRequest } from './thumbnail.worker'

let worker: Worker | undefined
let last: Promise<unknown> = Promise.resolve()

function ask(request: ThumbnailRequest): Promise<ThumbnailReply> {
  const asked = (worker ??= new Worker(new URL('./thumbnail.worker.ts', import.meta.url), {
    type: 'module',
  }))
  return new Promise((resolve) => {
    asked.onmessage = ({ data }: MessageEvent<ThumbnailReply>) => resolve(data)
    asked.onerror = () => {
      worker = undefined
      resolve({ bitmaps: [], moves: false })
    }
    asked.postMessage(request)
  })
}

/** `request` is read when its turn comes, and may say by then that nothing is needed. */
export function scaleInTurn(
  request: () => ThumbnailRequest | undefined,
): Promise<ThumbnailReply | undefined> {
  const reply = last.then(() => {
    const wanted = request()
    return wanted && ask(wanted)
  })
  last = reply.then(() => {})
  return reply
}
