/** A node's id in a prompt. Inside subgraphs it is a path of node ids, such as `12:5`. */
export type ExecutionId = string

export type PromptLink = [source: ExecutionId, output: number]

export interface PromptNode {
  class_type: string
  /** Each is a value or a {@link PromptLink}. */
  inputs: Record<string, unknown>
  _meta?: { title?: string }
}

/** What the server runs, also known as the API format. */
export type Prompt = Record<ExecutionId, PromptNode>

export function isPromptLink(value: unknown): value is PromptLink {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    (typeof value[0] === 'string' || typeof value[0] === 'number') &&
    Number.isInteger(value[1])
  )
}
