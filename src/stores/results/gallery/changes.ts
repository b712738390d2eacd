import { Emitter } from '@/base/Emitter'
import type { Result, TakenJob } from './records'

export interface GalleryChange {
  /** New or changed. */
  stored?: Result[]
  removedIds?: string[]
  job?: TakenJob
}

/** What happens to the store, in this window or another. */
export const galleryChanges = new Emitter<[GalleryChange]>()

const otherWindows = new BroadcastChannel('weft-gallery')
otherWindows.onmessage = ({ data }: MessageEvent<GalleryChange>) => galleryChanges.emit(data)

export function announce(change: GalleryChange): void {
  galleryChanges.emit(change)
  otherWindows.postMessage(change)
}

/** The same results after a change. New ones are not among them. */
export function updated(results: readonly Result[], change: GalleryChange): Result[] {
  const removed = new Set(change.removedIds)
  const stored = new Map(change.stored?.map((result) => [result.id, result]))
  return results.filter(({ id }) => !removed.has(id)).map((old) => stored.get(old.id) ?? old)
}
