import { sameSize, type Batch } from '../pixels/Picture'
import { resampled, type Method, type Target } from '../pixels/resample'
import type { NodeContext } from './NodeType'

/** The batch at the target's size. */
export async function fit(
  batch: Batch,
  target: Target,
  method: Method,
  { render }: NodeContext,
): Promise<Batch> {
  if (sameSize(batch[0], target)) return batch
  return render(batch.map((picture) => resampled(picture, target, method)))
}
