import { labelIn } from './labels'
import type { Submission } from './prompts'
import type { NodeErrors, PromptReply, PromptRequest } from './protocol'
import type { JobFacts, TrackedJob } from './TrackedJob'
import { asRecord } from './untrusted'

interface WatcherOwner {
  track(facts: JobFacts, request: PromptRequest): TrackedJob
  /** The last reply has arrived. */
  onIdle(): void
}

/** Turns each accepted prompt into a job, whether the outbox sent it or a pack. */
export class SubmissionWatcher {
  private awaitedReplies = 0

  constructor(private readonly owner: WatcherOwner) {}

  /** While this holds, a job that we have not heard of may be one whose reply is late. */
  get busy(): boolean {
    return this.awaitedReplies > 0
  }

  observe({ request, reply }: Submission): void {
    this.awaitedReplies++
    const settled = (): void => {
      this.awaitedReplies--
      if (!this.busy) this.owner.onIdle()
    }
    reply.then((accepted) => this.accept(accepted, request)).then(settled, settled)
  }

  accept(reply: PromptReply, request: PromptRequest): void {
    const nodeErrors = asRecord(reply.node_errors) as NodeErrors
    const facts = {
      id: reply.prompt_id,
      ...labelIn(request.extra_data),
      number: reply.number,
      prompt: request.prompt,
      targets: request.partial_execution_targets,
      nodeErrors,
    }
    this.owner.track(facts, request).learnNodeErrors(nodeErrors)
  }
}
