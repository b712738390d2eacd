import type { ExecutionId } from '@/workflow/prompt'
import type { Assignments, ServerOptions } from '../types'

export interface RunProgress {
  /** The server's `prompt_id`. */
  jobId: string
  status: 'waiting' | 'running'
  /** From 0 to 1, over the nodes that have to run. */
  fraction: number
  /** The node that is running, with `value` of its `max` steps done. */
  node?: { id: ExecutionId; title: string; value: number; max: number }
}

export interface RunOptions extends ServerOptions {
  set?: Assignments
  /** The folder for the files that the run gives. The current one unless given. */
  out?: string
  /** Aborting stops this job on the server, and no other. */
  signal?: AbortSignal
  onProgress?(progress: RunProgress): void
  /** Hears which server is used, what is uploaded, and each warning, before the job starts. */
  onMessage?(message: string): void
}

export interface RunResult {
  /** The server's `prompt_id`. */
  jobId: string
  /** The files that were saved in `out`. */
  files: { nodeId: ExecutionId; path: string }[]
  /** What each node showed, as the server sent it: `text`, `images` and so on. */
  outputs: Record<ExecutionId, Record<string, unknown>>
  warnings: string[]
}

/**
 * - `rejected`: the server refused the prompt, and nothing ran.
 * - `partial`: it skipped some outputs as invalid, or a file could not be saved.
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
