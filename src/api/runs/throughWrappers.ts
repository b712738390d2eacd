import { deferred } from '@/base/deferred'
import type { ComfyApi } from '../ComfyApi'
import { ApiError } from '../errors'
import { isPromptReply, promptRequest } from '../prompts'
import type { PromptReply, PromptRequest } from '../protocol'
import { say } from '../say'

interface Passage {
  request: PromptRequest
  /** The server's reply, where a wrapper has sent the request in a way of its own. */
  sent?: PromptReply
}

/**
 * Calls `api.queuePrompt` as packs have wrapped it, and resolves as soon as the request comes out
 * at the far end. `take` gets that in place of the server, and gives the wrappers their reply.
 */
export async function throughWrappers(
  api: ComfyApi,
  [number, compiled, options = {}]: Parameters<ComfyApi['queuePrompt']>,
  take: (request: PromptRequest) => Promise<PromptReply>,
  signal?: AbortSignal,
): Promise<Passage> {
  const arrival = deferred<Passage>()
  const stopDiverting = api.divertPrompts((request) => {
    // A wrapper that was slow to pass on a cancelled job must not queue it after all.
    if (signal?.aborted)
      return request.prompt === compiled.output ? Promise.reject(signal.reason) : undefined
    stopDiverting()
    // Many wrappers drop the options, and every output would then run.
    request.partial_execution_targets ??= options.partialExecutionTargets
    const reply = take(request)
    arrival.resolve({ request })
    return reply
  })
  const call = async (): Promise<Passage> => {
    const sent: unknown = await api.queuePrompt(number, compiled, options)
    if (!isPromptReply(sent)) throw new ApiError(say('notSubmitted'))
    return { request: promptRequest(api.clientId, number, compiled, options), sent }
  }
  return Promise.race([arrival.promise, call()]).finally(stopDiverting)
}
