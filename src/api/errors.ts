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
