import type { ComfyApi } from './ComfyApi'
import { ApiError } from './errors'
import type { JobLabel } from './Job'
import { labelIn, workflowIdIn } from './labels'
import { isPromptReply, type CompiledPrompt, type QueueOptions, type Submission } from './prompts'
import type { NodeErrors, PromptReply, PromptRequest } from './protocol'
import { say } from './say'
import type { JobFacts, TrackedJob } from './TrackedJob'
import { asId, asRecord } from './untrusted'

export type SubmitOptions = QueueOptions & JobLabel

/** A call of `submit` that is passing through the packs' wrappers of `api.queuePrompt`. */
interface Call {
  compiled: CompiledPrompt
  label: JobLabel
  job?: Promise<TrackedJob>
}

interface SubmitterOwner {
  track(facts: JobFacts, request: PromptRequest): TrackedJob
  /** The label for a prompt that a pack queued by itself. */
  labelFor(workflowId?: string): JobLabel | undefined
  /** The last reply has arrived. */
  onIdle(): void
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
    { owner, name, batch, ...options }: SubmitOptions,
  ): Promise<TrackedJob> {
    const call: Call = { compiled, label: { owner, name, batch } }
    this.calls.add(call)
    try {
      const reply: unknown = await this.api.queuePrompt(number, compiled, options)
      if (call.job) return await call.job
      if (!isPromptReply(reply)) throw new ApiError(say('notSubmitted'))
      const extra_data = { extra_pnginfo: { workflow: compiled.workflow }, weft: call.label }
      return this.accept(reply, {
        client_id: this.api.clientId,
        prompt: compiled.output,
        extra_data,
      })
    } finally {
      this.calls.delete(call)
      if (!this.busy) this.owner.onIdle()
    }
  }

  /** Puts the label in the request itself, where no wrapper can drop it. */
  label(request: PromptRequest): void {
    const label =
      this.callBehind(request)?.label ?? this.owner.labelFor(workflowIdIn(request.extra_data))
    if (label?.owner) request.extra_data.weft = label
  }

  observe({ request, reply }: Submission): void {
    const call = this.callBehind(request)
    const job = reply.then((accepted) => this.accept(accepted, request))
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

  private accept(reply: PromptReply, request: PromptRequest): TrackedJob {
    const facts = {
      id: reply.prompt_id,
      ...labelIn(request.extra_data),
      number: reply.number,
      prompt: request.prompt,
      targets: request.partial_execution_targets,
      nodeErrors: asRecord(reply.node_errors) as NodeErrors,
    }
    return this.owner.track(facts, request)
  }
}
