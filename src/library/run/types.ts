import type { ExecutionId } from '@/workflow/prompt'
import type { Assignments, BrowserOptions } from '../types'

export interface RunProgress {
  /** The server's `prompt_id`. */
  jobId: string
  status: 'waiting' | 'running'
  /** From 0 to 1, over the nodes that have to run. */
  fraction: number
  /** The node that is running, with `value` of its `max` steps done. */
  node?: { id: ExecutionId; title: string; value: number; max: number }
  /** In a sweep: how many of its jobs have ended. `fraction` is then over all of them. */
  jobs?: { done: number; count: number }
}

/** Values by `NODE.INPUT`: a list, or text such as `a,b,c`, `10..30:5` or `0..1/5`. */
export type SweepLists =
  | Record<string, string | readonly unknown[]>
  | Iterable<readonly [string, string | readonly unknown[]]>

export interface RunOptions extends BrowserOptions {
  set?: Assignments
  /** Runs a job for each combination. The first list runs across the grid, the others down. */
  sweep?: SweepLists
  /** Without this, a sweep that has paid nodes is refused. */
  allowPaid?: boolean
  /** The folder for the files that the run gives. The current one unless given. */
  out?: string
  /** Aborting stops this run's jobs on the server, and no other. */
  signal?: AbortSignal
  onProgress?(progress: RunProgress): void
  /** Hears which server is used, what is uploaded, each warning, and why a job may be waiting. */
  onMessage?(message: string): void
}

export interface JobResult {
  /** The server's `prompt_id`. */
  jobId: string
  /** The files that were saved in `out`. */
  files: { nodeId: ExecutionId; path: string }[]
  /** What each node showed, as the server sent it: `text`, `images` and so on. */
  outputs: Record<ExecutionId, Record<string, unknown>>
}

export interface SweepCell extends Partial<JobResult> {
  /** By `NODE.INPUT`, with the node's id. */
  values: Record<string, string>
  status: 'succeeded' | RunFailure
  error?: string
}

/** For a sweep, `jobId` and `outputs` are those of its first job, and `files` are those of all. */
export interface RunResult extends JobResult {
  warnings: string[]
  sweep?: {
    /** In the grid's reading order. */
    cells: SweepCell[]
    /** A labelled picture for each node that gave pictures. */
    grids: { nodeId: ExecutionId; path: string }[]
  }
}

/**
 * - `rejected`: the server refused the prompt, and nothing ran.
 * - `partial`: it skipped some outputs as invalid, a node was blocked with a message, another job
 *   saved a file of the same name, or a file could not be saved.
 * - `failed`: a node threw an error.
 * - `interrupted`: the job was stopped, or taken off the queue.
 * - `unknown`: nobody knows how it ended, and it may still be running.
 */
export type RunFailure = 'rejected' | 'partial' | 'failed' | 'interrupted' | 'unknown'

/** A run that did not wholly succeed. Its message has a line for each fault. */
export class RunError extends Error {
  override name = 'RunError'

  constructor(
    message: string,
    readonly status: RunFailure,
    /** What the job gave before it ended. Those files are saved too. */
    readonly result?: RunResult,
  ) {
    super(message)
  }
}
