/** What a run, or the server's check of it, has to say about a node. */
export interface NodeStatus {
  state?: 'running' | 'cached' | 'done' | 'failed'
  /** From 0 to 1. */
  progress?: number
  /** The names of the inputs and widgets at fault. */
  faultyInputs?: ReadonlySet<string>
}
