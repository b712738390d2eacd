import { setImmediate } from 'node:timers/promises'
import { checkSize, Picture, type Batch, type Painting } from './Picture'

const SLICE_MS = 12
const OPERATIONS_PER_STEP = 8e6
const MAX_STEPS = 20

export interface Watcher {
  signal: AbortSignal
  /** Called for heavy work only, with the picture as far as it is painted. */
  onStep?(step: number, steps: number, picture: Picture): Promise<void>
}

/** Paints a batch in slices of time, between which the server answers and may interrupt. */
export async function render(paintings: Painting[], watcher: Watcher): Promise<Batch> {
  const [{ width, height, channels, cost = 1 }] = paintings
  checkSize({ width, height }, paintings.length)
  const rows = height * paintings.length
  const operations = rows * width * channels * cost
  const steps = Math.min(MAX_STEPS, rows, Math.floor(operations / OPERATIONS_PER_STEP))

  const batch: Batch = []
  let sliceEnd = performance.now() + SLICE_MS
  let step = 0
  for (const painting of paintings) {
    const picture = new Picture(painting)
    const paintRow = painting.begin()
    for (let y = 0; y < height; y++) {
      paintRow(y, picture.row(y))
      const rowsDone = batch.length * height + y + 1
      if (steps > 1 && rowsDone * steps >= (step + 1) * rows) {
        await watcher.onStep?.(++step, steps, picture)
      }
      if (performance.now() > sliceEnd) {
        await setImmediate()
        sliceEnd = performance.now() + SLICE_MS
      }
      watcher.signal.throwIfAborted()
    }
    batch.push(picture)
  }
  return batch
}
