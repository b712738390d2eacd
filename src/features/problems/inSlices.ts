import { contained } from '@/base/containment'

const SLICE_MS = 6

/**
 * Runs the steps after a delay, a few milliseconds at a time, so that frames and input get in
 * between. Returns what abandons them.
 */
export function inSlices(steps: Generator<void, void>, delay = 0): () => void {
  let timer = setTimeout(work, delay)

  function work(): void {
    const end = performance.now() + SLICE_MS
    // Lists of choices can be functions that a pack supplied.
    const hasMore = contained('values', () => {
      while (!steps.next().done) if (performance.now() > end) return true
      return false
    })
    if (hasMore) timer = setTimeout(work)
  }

  return () => clearTimeout(timer)
}
