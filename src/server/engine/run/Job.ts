import type { ExecutionId } from '@/workflow/prompt'
import type { Display } from '../nodes/NodeType'
import type { Plan } from './validate'

export type JobStatus = 'pending' | 'in_progress' | 'completed' | 'failed' | 'cancelled'

/** A socket message that history keeps too. */
export type Milestone = [type: string, data: { timestamp: number } & Record<string, unknown>]

export interface Job {
  id: string
  /** The lowest runs first. */
  number: number
  /** As it was submitted. */
  prompt: Record<ExecutionId, unknown>
  extraData: Record<string, unknown>
  clientId?: string
  createdAt: number
  plan: Plan
  status: JobStatus
  /** The node at work, while the job runs. */
  currentNode?: ExecutionId
  displays: Map<ExecutionId, Display>
  milestones: Milestone[]
}

export const durationOf = ({ milestones }: Job): number =>
  (milestones.at(-1)?.[1].timestamp ?? 0) - (milestones.at(0)?.[1].timestamp ?? 0)

/** One line on how a job ended. */
export function outcomeOf(job: Job): string {
  const [, last] = job.milestones.at(-1)!
  const cause = job.status === 'failed' ? `. ${last.node_type}: ${last.exception_message}` : ''
  return `Job ${job.id} ${job.status} after ${(durationOf(job) / 1000).toFixed(2)} s${cause}`
}
