import type { ExecutionId } from '@/workflow/prompt'
import type { NodeErrors, NodeOutput } from './protocol'

/**
 * `paused` jobs are kept in this browser, off the server, and go back under the same id.
 * `cancelled` ones were withdrawn before they ran. `unknown` ones are in neither the queue nor the
 * history, as after a restart of the server. They come back to life if it speaks of them again, or
 * if the user sends them again.
 */
export type JobStatus =
  | 'waiting'
  | 'paused'
  | 'running'
  | 'succeeded'
  | 'failed'
  | 'interrupted'
  | 'cancelled'
  | 'unknown'

/** `stopped` nodes were running when their job ended without success, through no fault of theirs. */
export type NodeState = 'running' | 'finished' | 'cached' | 'failed' | 'stopped'

export interface NodeRun {
  readonly state: NodeState
  /** Steps done, of `max`. A node that reports no steps has 0 of 1 while it runs. */
  readonly value: number
  readonly max: number
  /** In milliseconds, once the node has ended, if it was seen to start. */
  readonly duration?: number
  /** The newest preview. It is dropped when the job ends. */
  readonly preview?: Blob
  readonly text?: string
  readonly output?: NodeOutput
}

export interface JobError {
  readonly message: string
  readonly executionId?: ExecutionId
  readonly nodeType?: string
  readonly exceptionType?: string
  readonly traceback: string
}

/**
 * Why a job that the server calls a success did not give all that was asked of it.
 * - `skipped`: the server found an output's branch invalid, and ran the rest.
 * - `blocked`: a node was blocked with a message, and the rest went on.
 * - `collided`: a job that ran at the same time saved the same file, which may now be either's.
 * - `overwritten`: a later job saved its own file under the same name.
 */
export interface JobFault {
  readonly kind: 'skipped' | 'blocked' | 'collided' | 'overwritten'
  readonly message: string
  readonly executionId?: ExecutionId
  readonly inputName?: string
  /** The file's path in the output folder. */
  readonly path?: string
}

/** Jobs that were queued together. */
export interface BatchLabel {
  readonly id: string
  /** What sets it apart from plain runs of its workflow, such as `Sweep of steps`. */
  readonly name?: string
  readonly size: number
  /** Of this job in the batch, from 0. */
  readonly index?: number
  /** When the batch was queued, as by `Date.now()`. */
  readonly time?: number
}

/** Whose job it is. It travels with the prompt, so the server's queue and history tell it too. */
export interface JobLabel {
  /** The owner given at submission, else the id of the workflow that was sent along. */
  readonly owner?: string
  /** The name that the workflow had when it was queued. */
  readonly name?: string
  readonly batch?: BatchLabel
}

/** A live view of one prompt on the server. */
export interface Job extends JobLabel {
  /** The server's `prompt_id`. */
  readonly id: string
  /** Another client queued it, so the server tells us nothing of it but its result. */
  readonly external: boolean
  /** This browser has its request, so it can be paused, moved and sent again. */
  readonly isKept: boolean
  /** It waits in the outbox, and the server has never had it. */
  readonly isUnsent: boolean
  /** Its place in the queue: the lowest runs first. */
  readonly number: number
  readonly status: JobStatus
  /** Waiting, paused or running. */
  readonly active: boolean
  /** From 0 to 1, over the nodes that have to run. Samplers count for most. */
  readonly progress: number
  /** Nodes that the server made by expanding another are counted under that one. */
  readonly nodes: ReadonlyMap<ExecutionId, NodeRun>
  /** The running node that was heard of last. */
  readonly runningNode?: ExecutionId
  /** The faults of the output branches that the server skips. */
  readonly nodeErrors: NodeErrors
  /** With any of these it is no plain success. Another job can add one after this one has ended. */
  readonly faults: readonly JobFault[]
  readonly error?: JobError
  /** How often the job started over, as it does when a worker is lost. */
  readonly restarts: number
  /** By this machine's clock, like `Date.now()`. */
  readonly startedAt?: number
  /** In milliseconds, once the job has ended. */
  readonly duration?: number
  /** As the prompt has it, so it is known also when the workflow is closed. */
  titleOf(node: ExecutionId): string
}

export type JobChange =
  /** The job is new, or sent, or its status, error or number of restarts changed. */
  | { kind: 'status'; job: Job; executionId?: undefined }
  | { kind: 'fault'; job: Job; executionId?: undefined }
  /** `node` is for state and progress. After a restart the node is no longer in `job.nodes`. */
  | { kind: 'node' | 'preview' | 'text' | 'output'; job: Job; executionId: ExecutionId }
