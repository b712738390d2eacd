import { ApiError, isRefusal, isTurnedAway, PromptRejectedError } from '@/api/errors'
import type { Batch } from '@/api/outbox/Batch'
import type { Job } from '@/api/RunTracker'
import type { Prompt } from '@/workflow'
import { say } from '../say'
import type { Connection } from './connection'
import { rejectionOf } from './outcome'

/** The server asks for patience with these, where any other refusal would only be repeated. */
const TRY_LATER = [408, 429]

export type Delivery = { prompt: Prompt } & (
  { job: Job; error?: undefined } | { job?: undefined; error: unknown }
)

function explained(error: unknown, prompt: Prompt): unknown {
  if (error instanceof PromptRejectedError) return rejectionOf(error, prompt)
  if (!(error instanceof ApiError) || isRefusal(error)) return error
  const { status, message } = error as ApiError
  return new ApiError(say('maybeQueued', { cause: message }), { status, cause: error })
}

/** Resolves once each job is on the server or never will be. An abort cancels the unsent ones. */
export async function sendBatch(
  { outbox, tracker, timeoutMs }: Connection,
  batch: Batch,
  signal?: AbortSignal,
): Promise<Delivery[]> {
  let lastReply = Date.now()
  const stopListening = outbox.stalls.on((error) => {
    const isFinal = isTurnedAway(error) && !(isRefusal(error) && TRY_LATER.includes(error.status!))
    if (!error || !(isFinal || signal?.aborted || Date.now() - lastReply >= timeoutMs)) return
    outbox.dispose()
    batch.abandon(error)
  })
  function cancelUnsent(): void {
    const held = batch.jobs.filter(({ id }) => tracker.jobs.get(id)?.isUnsent)
    outbox.cancel(held).catch(() => {})
  }
  const deliveries = batch.jobs.map(async ({ reply }, index): Promise<Delivery> => {
    const { prompt } = batch.requestAt(index)!
    try {
      const { prompt_id } = await reply.promise
      return { prompt, job: tracker.jobs.get(prompt_id)! }
    } catch (error) {
      return { prompt, error: explained(error, prompt) }
    } finally {
      lastReply = Date.now()
    }
  })
  await outbox.add(batch)
  if (signal?.aborted) cancelUnsent()
  signal?.addEventListener('abort', cancelUnsent)
  return Promise.all(deliveries).finally(() => {
    stopListening()
    signal?.removeEventListener('abort', cancelUnsent)
  })
}
