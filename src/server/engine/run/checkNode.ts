import type { InputSpec } from '@/nodes/definition'
import type { ExecutionId, PromptLink, PromptNode } from '@/workflow/prompt'
import { stringifyJson } from '@/base/exactJson'
import { BadValue, MATCH_TYPE, type Input, type Inputs } from '../nodes/inputs'
import type { NodeType } from '../nodes/NodeType'
import { linkOf, literalOf } from './promptInputs'

/** A reason for refusing a prompt or a node, as ComfyUI reports it. */
export interface Problem {
  type: string
  message: string
  details: string
  extra_info: Record<string, unknown>
}

export interface KnownNode extends PromptNode {
  type: NodeType
}

export interface NodeCheck {
  problems: Problem[]
  /** The nodes that it takes values from. */
  sources: ExecutionId[]
  /** The pictures that it names, by input. */
  files: Map<string, string>
}

function accepts([wanted]: InputSpec, received: string): boolean {
  const types = Array.isArray(wanted) ? ['COMBO'] : wanted.split(',')
  return (
    [received, ...types].some((type) => type === '*' || type === MATCH_TYPE) ||
    types.includes(received)
  )
}

export const problemAt = (
  name: string,
  type: string,
  message: string,
  details: string,
  more: object = {},
): Problem => ({ type, message, details, extra_info: { input_name: name, ...more } })

function linkProblem(
  name: string,
  { spec }: Input,
  link: PromptLink,
  nodes: Map<ExecutionId, KnownNode>,
): Problem | undefined {
  const received = nodes.get(link[0])?.type.outputs[link[1]]?.type
  const about = { input_config: spec, received_type: received, linked_node: link }
  if (received === undefined) {
    const details = `${name}, there is no output ${link[1]} of node ${link[0]}`
    return problemAt(name, 'bad_linked_input', 'Link leads nowhere', details, about)
  }
  if (accepts(spec, received)) return undefined
  const details = `${name}, received_type(${received}) mismatch input_type(${String(spec[0])})`
  const message = 'Return type mismatch between linked nodes'
  return problemAt(name, 'return_type_mismatch', message, details, about)
}

/** Checks a node's own inputs, and not the nodes behind them. */
export function checkNode(node: KnownNode, nodes: Map<ExecutionId, KnownNode>): NodeCheck {
  const check: NodeCheck = { problems: [], sources: [], files: new Map() }

  function checkInput(name: string, input: Input): void {
    const value = literalOf(node, name)
    const link = linkOf(node, name)
    if (value === undefined && !input.optional) {
      check.problems.push(
        problemAt(name, 'required_input_missing', 'Required input is missing', name),
      )
    } else if (input.members) {
      checkInputs(input.members(value), `${name}.`)
    } else if (link) {
      const problem = linkProblem(name, input, link, nodes)
      if (problem) check.problems.push(problem)
      else check.sources.push(link[0])
    } else {
      const read = input.read(value, {})
      if (input.namesFile) check.files.set(name, String(read))
    }
  }

  function checkInputs(inputs: Inputs, prefix: string): void {
    for (const [key, input] of Object.entries(inputs)) {
      const name = prefix + key
      try {
        checkInput(name, input)
      } catch (error) {
        if (!(error instanceof BadValue)) throw error
        const value = node.inputs[name]
        const isRange = error.type.includes('_than_')
        const details = isRange ? name : `${name}: ${stringifyJson(value)}`
        const about = { input_config: input.spec, received_value: value }
        check.problems.push(problemAt(name, error.type, error.message, details, about))
      }
    }
  }

  checkInputs(node.type.inputs, '')
  return check
}
