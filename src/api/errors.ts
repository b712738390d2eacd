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

/** A gateway has answered with its own page, and status 200. */
export class SignInError extends ApiError {}

/** With these the server, or a gateway, turns away any request, whatever is in it. */
const TURNED_AWAY = [401, 403, 404, 405, 407, 408, 429]

export const isTurnedAway = (error: unknown): boolean =>
  error instanceof SignInError || (isRefusal(error) && TURNED_AWAY.includes(error.status!))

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
