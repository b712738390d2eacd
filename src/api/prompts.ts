import { cloneJson, isRecord, setOwn } from '@/base/exactJson'
import { isPromptLink, type ExecutionId, type Prompt, type PromptLink } from '@/workflow/prompt'
import { ApiError, PromptRejectedError } from './errors'
import { describeFailure, readFailure, readJson } from './http'
import { FRONT } from './outbox/numbers'
import type { NodeErrors, PromptReply, PromptRequest, QueueItem } from './protocol'
import { say } from './say'
import { asIds, asRecord, asText } from './untrusted'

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

/** In a prompt that the server has accepted, any other list is a value. */
export function isLinkIn(prompt: Prompt, value: unknown): value is PromptLink {
  return isPromptLink(value) && typeof value[0] === 'string' && Object.hasOwn(prompt, value[0])
}

/** A job's prompt as it was sent. The server takes the wrapper off each list that it validates. */
export function promptBehind({ prompt: [, , listed, , outputs] }: QueueItem): Prompt {
  const prompt = cloneJson(asRecord(listed)) as Prompt
  for (const id of nodesToRun(prompt, asIds(outputs))) {
    const inputs = asRecord(asRecord(prompt[id]).inputs)
    for (const [name, value] of Object.entries(inputs))
      if (Array.isArray(value) && !isLinkIn(prompt, value))
        setOwn(inputs, name, { __value__: value })
  }
  return prompt
}

/** A request that would queue the job again. Only what we send is taken, as some servers list keys. */
export function requestBehind(item: QueueItem): PromptRequest {
  const [, , , extra, outputs] = item.prompt
  const prompt = promptBehind(item)
  const { client_id, extra_pnginfo, preview_method, weft } = extra
  const request = { client_id, prompt, extra_data: { extra_pnginfo, preview_method, weft } }
  const targets = asIds(outputs)
  return {
    ...(request as PromptRequest),
    partial_execution_targets: targets.length ? targets : undefined,
  }
}

/** The targets and all that they depend on. Without targets, every node. */
export function nodesToRun(
  prompt: Record<string, unknown>,
  targets?: ExecutionId[],
): Set<ExecutionId> {
  if (!targets?.length) return new Set(Object.keys(prompt))
  const needed = new Set(targets)
  for (const id of needed) {
    for (const input of Object.values(asRecord(asRecord(prompt[id]).inputs))) {
      if (isPromptLink(input) && Object.hasOwn(prompt, input[0])) needed.add(String(input[0]))
    }
  }
  return needed
}

export function pruned(prompt: Prompt, targets: ExecutionId[]): Prompt {
  const needed = nodesToRun(prompt, targets)
  return Object.fromEntries(Object.entries(prompt).filter(([id]) => needed.has(id)))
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
