import { isRecord } from '@/graph/exactJson'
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

export function declareInput(name: string, given: unknown, optional = false): DeclaredInput {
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
  return (['required', 'optional'] as const).flatMap((section) => {
    const inputs = specs?.[section] ?? {}
    const names = new Set([...(order?.[section] ?? []), ...Object.keys(inputs)])
    return [...names]
      .filter((name) => Object.hasOwn(inputs, name))
      .map((name) => declareInput(prefix + name, inputs[name], section === 'optional'))
  })
}

/** Whether the definition asks for a plain socket where a widget would be possible. */
export function isSocketOnly({ options, optional }: DeclaredInput): boolean {
  // On a required input, `defaultInput` means nothing now that every widget has a socket.
  return Boolean(options.forceInput || (options.defaultInput && optional))
}
