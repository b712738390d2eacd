/** A fault in a user's file or graph. Its message is written for that user. */
export class WorkflowError extends Error {
  override name = 'WorkflowError'
}
