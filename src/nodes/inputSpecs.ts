import { isRecord } from '@/base/exactJson'
import type { InputOptions, InputSpec, InputSpecs, NodeDef } from './definition'

/** One input of a definition, in a form that hides its spellings. */
export interface DeclaredInput {
  name: string
  /** `COMBO` for a list of values. */
  type: string
  options: InputOptions
  /** As factories take it: the options are always there. */
  spec: Required<InputSpec>
  optional: boolean
}

const SECTIONS = ['required', 'optional'] as const

/** `order` is needed where names are numbers, or where a server has sorted the keys. */
function orderedNames(inputs: object, order: string[] = []): string[] {
  const names = Object.keys(inputs)
  if (order.every((name, index) => name === names[index])) return names
  return [...new Set([...order, ...names])].filter((name) => Object.hasOwn(inputs, name))
}

function declareInput(name: string, given: unknown, optional: boolean): DeclaredInput {
  const [type, rest] = (Array.isArray(given) ? given : [given]) as InputSpec
  const options = isRecord(rest) ? rest : {}
  const typeName = Array.isArray(type) ? 'COMBO' : String(type ?? '*')
  return { name, type: typeName, options, spec: [type, options], optional }
}

/** Required inputs, then optional ones. Hidden inputs are filled in by the server. */
export function declaredInputs(
  specs: InputSpecs | undefined,
  order?: NodeDef['input_order'],
  prefix = '',
): DeclaredInput[] {
  const declared: DeclaredInput[] = []
  for (const section of SECTIONS) {
    const inputs = specs?.[section]
    for (const name of inputs ? orderedNames(inputs, order?.[section]) : []) {
      declared.push(declareInput(prefix + name, inputs?.[name], section === 'optional'))
    }
  }
  return declared
}

/** Whether the definition asks for a plain socket where a widget would be possible. */
export function isSocketOnly({ options, optional }: DeclaredInput): boolean {
  // On a required input, `defaultInput` means nothing now that every widget has a socket.
  return Boolean(options.forceInput || (options.defaultInput && optional))
}
