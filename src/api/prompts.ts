import { isRecord } from '@/graph/exactJson'
import type { ExecutionId, Prompt } from '@/workflow/prompt'
import { ApiError, PromptRejectedError } from './errors'
import { describeFailure, readFailure, readJson } from './http'
import type { NodeErrors, PromptReply, PromptRequest } from './protocol'
import { say } from './say'
import { asRecord, asText } from './untrusted'

/** The result of compiling a graph. The server embeds `workflow` in the files that it saves. */
export interface CompiledPrompt {
  output: Prompt
  workflow?: unknown
}

export interface QueueOptions {
  /** Such as `auto` or `none`. With `default`, the server's own flag decides. */
  previewMethod?: string
  /** Runs only these output nodes and what they depend on. */
  partialExecutionTargets?: ExecutionId[]
}

/** A prompt on its way to the server. */
export interface Submission {
  request: PromptRequest
  reply: Promise<PromptReply>
}

const FRONT = -1

export function promptRequest(
  clientId: string,
  number: number,
  { output, workflow }: CompiledPrompt,
  { previewMethod, partialExecutionTargets }: QueueOptions,
): PromptRequest {
  const request: PromptRequest = { client_id: clientId, prompt: output, extra_data: {} }
  if (workflow) request.extra_data.extra_pnginfo = { workflow }
  if (previewMethod && previewMethod !== 'default')
    request.extra_data.preview_method = previewMethod
  if (partialExecutionTargets) request.partial_execution_targets = partialExecutionTargets
  if (number === FRONT) request.front = true
  else if (number) request.number = number
  return request
}

export function isPromptReply(value: unknown): value is PromptReply {
  return asText(asRecord(value).prompt_id) !== undefined
}

export async function readPromptReply(pending: Promise<Response>): Promise<PromptReply> {
  const response = await pending
  if (response.status === 400) {
    const body = await readFailure(response)
    throw rejectionIn(body) ?? describeFailure(response, body)
  }
  const reply = await readJson<unknown>(response)
  if (!isPromptReply(reply)) throw rejectionIn(reply) ?? new ApiError(say('noJobId'))
  return reply
}

function rejectionIn(body: unknown): PromptRejectedError | undefined {
  const { error, node_errors } = asRecord(body)
  if (!error && !isRecord(node_errors)) return undefined
  const message = asText(error) ?? asText(asRecord(error).message) ?? say('rejected')
  return new PromptRejectedError(
    { ...asRecord(error), message },
    asRecord(node_errors) as NodeErrors,
  )
}
