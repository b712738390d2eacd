import type { ComfyApi } from './ComfyApi'
import { ApiError } from './errors'
import { isPromptReply, type CompiledPrompt, type QueueOptions, type Submission } from './prompts'
import type { NodeErrors, PromptReply, PromptRequest } from './protocol'
import { say } from './say'
import type { JobFacts, TrackedJob } from './TrackedJob'
import { asId, asRecord } from './untrusted'

export interface SubmitOptions extends QueueOptions {
  /** Names the workflow that the job belongs to. It is not sent to the server. */
  owner?: string
}

/** A call of `submit` that is passing through the packs' wrappers of `api.queuePrompt`. */
interface Call {
  compiled: CompiledPrompt
  owner?: string
  job?: Promise<TrackedJob>
}

interface SubmitterOwner {
  track(facts: JobFacts): TrackedJob
  /** The last reply has arrived. */
  onIdle(): void
}

export function workflowIdIn(extraData: unknown): string | undefined {
  return asId(asRecord(asRecord(asRecord(extraData).extra_pnginfo).workflow).id)
}

/**
 * Turns each accepted prompt into a job with the right owner. A pack's wrapper may copy the
 * arguments, drop the options or the result, or send the request itself.
 */
export class Submitter {
  private readonly calls = new Set<Call>()
  private awaitedReplies = 0

  constructor(
    private readonly api: ComfyApi,
    private readonly owner: SubmitterOwner,
  ) {}

  /** While this holds, a job that we have not heard of may be one whose reply is late. */
  get busy(): boolean {
    return this.calls.size > 0 || this.awaitedReplies > 0
  }

  async submit(
    number: number,
    compiled: CompiledPrompt,
    { owner, ...options }: SubmitOptions,
  ): Promise<TrackedJob> {
    const call: Call = { compiled, owner }
    this.calls.add(call)
    try {
      const reply: unknown = await this.api.queuePrompt(number, compiled, options)
      if (call.job) return await call.job
      if (!isPromptReply(reply)) throw new ApiError(say('notSubmitted'))
      const extra_data = { extra_pnginfo: { workflow: compiled.workflow } }
      return this.accept(reply, { prompt: compiled.output, extra_data }, owner)
    } finally {
      this.calls.delete(call)
      if (!this.busy) this.owner.onIdle()
    }
  }

  observe({ request, reply }: Submission): void {
    const call = this.callBehind(request)
    const job = reply.then((accepted) => this.accept(accepted, request, call?.owner))
    if (call) call.job ??= job
    this.awaitedReplies++
    const settled = (): void => {
      this.awaitedReplies--
      if (!this.busy) this.owner.onIdle()
    }
    job.then(settled, settled)
  }

  private callBehind({ prompt, extra_data }: PromptRequest): Call | undefined {
    const workflow = extra_data.extra_pnginfo?.workflow
    const unsent = [...this.calls].filter((call) => !call.job)
    return (
      unsent.find(({ compiled }) => compiled.output === prompt) ??
      unsent.find(({ compiled }) => workflow && compiled.workflow === workflow) ??
      unsent.find(
        ({ compiled }) => asId(asRecord(compiled.workflow).id) === workflowIdIn(extra_data),
      )
    )
  }

  private accept(
    reply: PromptReply,
    request: Omit<PromptRequest, 'client_id'>,
    owner?: string,
  ): TrackedJob {
    return this.owner.track({
      id: reply.prompt_id,
      owner: owner ?? workflowIdIn(request.extra_data),
      prompt: request.prompt,
      targets: request.partial_execution_targets,
      nodeErrors: asRecord(reply.node_errors) as NodeErrors,
    })
  }
}
