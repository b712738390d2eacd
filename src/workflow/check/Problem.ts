import type { ExecutionId } from '../prompt'

export type ProblemKind =
  | 'missing-node'
  | 'missing-model'
  | 'missing-file'
  /** A required input with neither a link nor a value. */
  | 'missing-input'
  | 'out-of-range'
  | 'not-in-list'
  | 'wrong-type'

export interface Problem {
  kind: ProblemKind
  /** A `warning` is an unconnected input of a node that no output needs. It stops no run. */
  severity: 'error' | 'warning'
  nodeId: ExecutionId
  nodeType: string
  title: string
  input?: string
  /** The value at fault as text, which has every digit of a large integer. */
  value?: string
  /** For the user. It does not name the node. */
  message: string
}

/** What is wrong, before it is tied to a node. */
export type Fault = Pick<Problem, 'kind' | 'input' | 'value' | 'message'>
