import { nodeDefOf } from '@/nodes'
import type { InputSpecs } from '@/nodes/definition'
import { AUTOGROW } from '@/nodes/dynamic/autogrow'
import { DYNAMIC_COMBO } from '@/nodes/dynamic/dynamicCombo'
import { declaredInputs, type DeclaredInput } from '@/nodes/inputSpecs'
import type { Feeds } from '../compile'
import type { RunningNode } from './runningNodes'

interface GrowthTemplate {
  input?: InputSpecs
  names?: string[]
  prefix?: string
  min?: number
}

function requiredOfRun(run: DeclaredInput): DeclaredInput[] {
  const { input, names, prefix, min = 1 } = (run.options.template ?? {}) as GrowthTemplate
  const [model] = declaredInputs(input)
  if (!model || model.optional || run.optional) return []
  return Array.from({ length: min }, (_, index) => ({
    ...model,
    name: `${run.name}.${names?.[index] ?? (prefix ?? model.name) + index}`,
    options: { forceInput: true },
  }))
}

function inputsOfChoice({ name, options }: DeclaredInput, feeds: Feeds): DeclaredInput[] {
  const source = feeds.get(name)?.source
  if (!source || 'slot' in source) return []
  const choices = (options.options ?? []) as { key: string; inputs?: InputSpecs }[]
  const chosen = choices.find(({ key }) => key === source.holder.value)
  return declaredInputs(chosen?.inputs, undefined, `${name}.`)
}

function expand(inputs: DeclaredInput[], feeds: Feeds): DeclaredInput[] {
  return inputs.flatMap((input) => {
    if (input.type === AUTOGROW) return requiredOfRun(input)
    if (input.type !== DYNAMIC_COMBO) return input
    return [input, ...expand(inputsOfChoice(input, feeds), feeds)]
  })
}

/** The inputs that the server will look for, given what the node's dynamic combos choose. */
export function expectedInputs({ node, feeds }: RunningNode): DeclaredInput[] {
  const def = nodeDefOf(node)
  return expand(declaredInputs(def?.input, def?.input_order), feeds)
}
