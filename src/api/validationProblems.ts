import type { ExecutionId } from '@/workflow/prompt'
import { PromptRejectedError } from './errors'
import type { NodeErrors } from './protocol'
import { say } from './say'
import { asId, asList, asRecord, asText } from './untrusted'

export interface ValidationProblem {
  executionId?: ExecutionId
  inputName?: string
  message: string
}

/** The type of the error that only sums up `node_errors`. */
const SUMMARY = 'prompt_outputs_failed_validation'

/** One entry for each fault, from a rejection or from the `nodeErrors` of a job that was accepted. */
export function validationProblems(source: PromptRejectedError | NodeErrors): ValidationProblem[] {
  if (!(source instanceof PromptRejectedError)) return problemsOfNodes(source)
  const ofNodes = problemsOfNodes(source.node_errors)
  if (source.error.type === SUMMARY && ofNodes.length > 0) return ofNodes
  return [problem(source.error, asId(asRecord(source.error.extra_info).node_id)), ...ofNodes]
}

function problemsOfNodes(nodeErrors: NodeErrors): ValidationProblem[] {
  return Object.entries(nodeErrors).flatMap(([executionId, node]) =>
    asList(asRecord(node).errors).map((error) => problem(error, executionId)),
  )
}

function problem(error: unknown, executionId?: ExecutionId): ValidationProblem {
  const fields = asRecord(error)
  const inputName = asText(asRecord(fields.extra_info).input_name)
  const summary = asText(error) ?? asText(fields.message) ?? say('nodeInvalid')
  const details = asText(fields.details)
  const message = details ? `${summary.replace(/\.$/, '')}: ${details}` : summary
  return { ...(executionId && { executionId }), ...(inputName && { inputName }), message }
}
