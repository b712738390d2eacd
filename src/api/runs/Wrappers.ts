import { deferred } from '@/base/deferred'
import type { Prompt } from '@/workflow'
import type { ComfyApi } from '../ComfyApi'
import { ApiError } from '../errors'
import type { BatchJob } from '../outbox/Batch'
import { isPromptReply, promptRequest } from '../prompts'
import type { PromptReply, PromptRequest } from '../protocol'
import { say } from '../say'

/** A job that the wrappers keep for longer may be waiting for the reply to an earlier one. */
const PATIENCE_MS = 1000

export type Take = (request: PromptRequest) => BatchJob

interface Passage {
  request: PromptRequest
  /** The server's reply, where a wrapper has sent the request in a way of its own. */
  sent?: PromptReply
}

/** For each reply that wrappers wait for, the function that gives it ahead of the server. */
const unanswered = new Set<() => void>()

/** The job that went into the wrappers last. */
let passing: object | undefined

/** Wrappers copy, prune and add to a prompt, and packs may queue others of their own meanwhile. */
function stemsFrom(prompt: Prompt, original: Prompt): boolean {
  const ids = Object.keys(prompt ?? {})
  const kept = ids.filter(
    (id) => original[id] && original[id].class_type === prompt[id]?.class_type,
  )
  return prompt === original || kept.length * 2 > Math.min(ids.length, Object.keys(original).length)
}

/** Takes the jobs of one batch through `api.queuePrompt`, as packs have wrapped it. */
export class Wrappers {
  private areImpatient = false

  constructor(
    private readonly api: ComfyApi,
    private readonly signal?: AbortSignal,
  ) {}

  /** Resolves as soon as the request comes out at the far end, where `take` gets it, not the server. */
  async pass(
    [number, compiled, options = {}]: Parameters<ComfyApi['queuePrompt']>,
    take: Take,
  ): Promise<Passage> {
    const { api, signal } = this
    const arrival = deferred<Passage>()
    const { output } = (passing = compiled)
    const stopDiverting = api.divertPrompts((request) => {
      if (request.prompt !== compiled.output && !stemsFrom(request.prompt, output)) return
      // A later batch's job is just as alike, if the wrappers never pass this one on.
      if (signal?.aborted && request.prompt !== compiled.output && passing !== compiled) return
      stopDiverting()
      // A wrapper that was slow to pass on a cancelled job must not queue it after all.
      if (signal?.aborted) return Promise.reject(signal.reason)
      // Many wrappers drop the options, and every output would then run.
      request.partial_execution_targets ??= options.partialExecutionTargets
      const job = take(request)
      arrival.resolve({ request })
      return this.replyTo(job)
    })
    const call = async (): Promise<Passage> => {
      const sent: unknown = await api.queuePrompt(number, compiled, options)
      if (!isPromptReply(sent)) throw new ApiError(say('notSubmitted'))
      return { request: promptRequest(api.clientId, number, compiled, options), sent }
    }
    const timer = setTimeout(() => this.answerEarly(), PATIENCE_MS)
    return Promise.race([arrival.promise, call()]).finally(() => {
      stopDiverting()
      clearTimeout(timer)
      if (passing === compiled) passing = undefined
    })
  }

  private replyTo({ id, reply }: BatchJob): Promise<PromptReply> {
    const given = deferred<PromptReply>()
    const answer = (): void => given.resolve({ prompt_id: id, number: 0, node_errors: {} })
    if (this.areImpatient) answer()
    else unanswered.add(answer)
    void reply.promise.then(given.resolve, given.reject).then(() => unanswered.delete(answer))
    return given.promise
  }

  private answerEarly(): void {
    this.areImpatient = true
    for (const answer of unanswered) answer()
    unanswered.clear()
  }
}
