/** A run of inputs that always has a free one at its end. */
import type { InputSlot, LGraphNode } from '@/graph'
import { renumberLinks } from '@/graph/node/renumberLinks'
import type { InputSpecs } from '../definition'
import { declaredInputs, type DeclaredInput } from '../inputSpecs'
import { addSocket } from '../sockets'

export const AUTOGROW = 'COMFY_AUTOGROW_V3'
const DEFAULT_MAX = 100

interface Template {
  input?: InputSpecs
  /** The inputs have these names, or else `prefix` and a number from 0. */
  names?: string[]
  prefix?: string
  min?: number
  max?: number
}

interface Run {
  model: DeclaredInput
  names: string[]
  min: number
}

const runsByNode = new WeakMap<LGraphNode, Run[]>()

function addInput(node: LGraphNode, { model, names, min }: Run, position: number): InputSlot {
  const name = names[position]
  const earlier = new Set(names.slice(0, position))
  const after = node.inputs.findLastIndex((input) => earlier.has(input.name))
  const options = { ...model.options, display_name: undefined }
  const slot = addSocket(node, {
    ...model,
    name,
    options,
    optional: model.optional || position >= min,
  })
  if (after >= 0) node.inputs.splice(after + 1, 0, node.inputs.pop()!)
  renumberLinks(node)
  return slot
}

/** Links keep their inputs, gaps or not: an expression or a shader refers to them by name. */
function resize(node: LGraphNode, run: Run, mayShrink: boolean): void {
  const linked = new Set(node.inputs.filter(({ link }) => link != null).map(({ name }) => name))
  const lastLinked = run.names.findLastIndex((name) => linked.has(name))
  const wanted = Math.max(lastLinked + 2, run.min, 1)
  const present = new Set(node.inputs.map(({ name }) => name))
  run.names.forEach((name, position) => {
    if (position < wanted && !present.has(name)) addInput(node, run, position)
    if (position >= wanted && present.has(name) && mayShrink)
      node.removeInput(node.findInputSlot(name))
  })
}

export function addAutogrow(node: LGraphNode, input: DeclaredInput): void {
  const template = (input.options.template ?? {}) as Template
  const [model] = declaredInputs(template.input)
  if (!model) return
  const { prefix = model.name, min = 1, max = DEFAULT_MAX } = template
  const names = template.names ?? Array.from({ length: max }, (_, index) => prefix + index)
  const run = { model, min, names: names.map((name) => `${input.name}.${name}`) }
  runsByNode.set(node, [...(runsByNode.get(node) ?? []), run])
  resize(node, run, false)
}

export function resizeAutogrow(node: LGraphNode, mayShrink: boolean): void {
  for (const run of runsByNode.get(node) ?? []) resize(node, run, mayShrink)
}

/** Gives each run an optional input after those that it must have. */
export function addOptionalInputs(node: LGraphNode): void {
  for (const { names, min } of runsByNode.get(node) ?? [])
    if (names[min]) reachInput(node, names[min])
}

/** Forgets the runs whose inputs' names start with `prefix`. */
export function forgetAutogrow(node: LGraphNode, prefix: string): void {
  const kept = runsByNode.get(node)?.filter(({ names }) => !names[0]?.startsWith(prefix))
  if (kept) runsByNode.set(node, kept)
}

/** The definition of an input of one of the node's runs, whether or not it has that input now. */
export function autogrowModel(node: LGraphNode, name: string): DeclaredInput | undefined {
  return runsByNode.get(node)?.find(({ names }) => names.includes(name))?.model
}

/** The input of that name, which is added if one of the node's runs can reach it. */
export function reachInput(node: LGraphNode, name: string): InputSlot | undefined {
  const input = node.inputs[node.findInputSlot(name)]
  const run = input ? undefined : runsByNode.get(node)?.find(({ names }) => names.includes(name))
  return run ? addInput(node, run, run.names.indexOf(name)) : input
}
