import type { NodeErrors, ValidationError } from './protocol'

/** A request that failed. Its message is written for the user. */
export class ApiError extends Error {
  override name = 'ApiError'
  /** The HTTP status, where the server answered with a failing one. */
  readonly status?: number

  constructor(message: string, options: ErrorOptions & { status?: number } = {}) {
    super(message, options)
    this.status = options.status
  }
}

/** Whether the server certainly did not act on the request. After any other failure it may have. */
export const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.status !== undefined && error.status < 500

/** The server found the prompt invalid and queued nothing. `validationProblems` lists the faults. */
export class PromptRejectedError extends ApiError {
  override name = 'PromptRejectedError'

  constructor(
    readonly error: ValidationError,
    readonly node_errors: NodeErrors,
  ) {
    super(error.message, { status: 400 })
  }
}
