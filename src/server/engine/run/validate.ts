import { isRecord } from '@/base/exactJson'
import type { ExecutionId } from '@/workflow/prompt'
import { NODE_TYPES } from '../nodes/registry'
import type { PictureStore } from '../storage/PictureStore'
import { checkNode, problemAt, type KnownNode, type NodeCheck, type Problem } from './checkNode'

const MAX_NODES = 20_000

export type Step = KnownNode & NodeCheck

/** The sound part of a prompt. */
export interface Plan {
  outputs: ExecutionId[]
  /** The outputs and all that is behind them, each after its sources. */
  steps: Map<ExecutionId, Step>
}

export type NodeErrors = Record<
  ExecutionId,
  { errors: Problem[]; dependent_outputs: ExecutionId[]; class_type: string }
>

export type Verdict =
  { plan: Plan; node_errors: NodeErrors } | { error: Problem; node_errors: NodeErrors }

export const refusal = (
  type: string,
  message: string,
  details = '',
  extra_info = {},
): { error: Problem; node_errors: NodeErrors } => ({
  error: { type, message, details, extra_info },
  node_errors: {},
})

function unknownNode(id: ExecutionId, node: unknown): Verdict {
  const { class_type = null, _meta } = isRecord(node) ? node : {}
  const title = [isRecord(_meta) && _meta.title, class_type].find(
    (name) => typeof name === 'string',
  )
  const message =
    typeof class_type === 'string'
      ? `The built-in engine has no node '${class_type}'. Connect a ComfyUI server to run it.`
      : `Node ${id} does not say what type it is.`
  const about = { node_id: id, class_type, node_title: title ?? null }
  return refusal('missing_node_type', message, `Node ID '#${id}'`, about)
}

/** Visits each node behind the outputs once. It keeps its own stack, since chains may be long. */
function walk(outputs: ExecutionId[], nodes: Map<ExecutionId, KnownNode>): Plan['steps'] {
  const steps: Plan['steps'] = new Map()
  const open = new Set<ExecutionId>()
  const path: { id: ExecutionId; step: Step; next: number }[] = []

  function markCycle(start: ExecutionId): void {
    const cycle = path.slice(path.findLastIndex(({ id }) => id === start))
    const cycle_nodes = cycle.slice(0, 50).map(({ id }) => id)
    const details = [...cycle_nodes, start]
      .map((id) => `${id} (${nodes.get(id)?.class_type})`)
      .join(' -> ')
    for (const { id, step } of cycle) {
      if (step.problems.some(({ type }) => type === 'dependency_cycle')) continue
      const extra_info = { node_id: id, cycle_nodes }
      step.problems.push({
        type: 'dependency_cycle',
        message: 'Dependency cycle detected',
        details,
        extra_info,
      })
    }
  }

  function enter(id: ExecutionId): void {
    const node = nodes.get(id)
    if (open.has(id)) return markCycle(id)
    if (!node || steps.has(id)) return
    open.add(id)
    path.push({ id, step: { ...node, ...checkNode(node, nodes) }, next: 0 })
  }

  for (const output of outputs) {
    enter(output)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.next < top.step.sources.length) enter(top.step.sources[top.next++])
      else {
        steps.set(top.id, top.step)
        open.delete(top.id)
        path.pop()
      }
    }
  }
  return steps
}

/** The given nodes and all that they lead to. */
function reach(start: ExecutionId[], next: (id: ExecutionId) => ExecutionId[]): Set<ExecutionId> {
  const found = new Set(start)
  for (const id of found) for (const neighbour of next(id)) found.add(neighbour)
  return found
}

/** Says for each faulty node which outputs it spoils. */
function errorsOf(steps: Plan['steps'], outputs: ExecutionId[]): NodeErrors {
  const users = new Map([...steps.keys()].map((id): [ExecutionId, ExecutionId[]] => [id, []]))
  for (const [id, { sources }] of steps) for (const source of sources) users.get(source)?.push(id)
  const faulty = [...steps].filter(([, step]) => step.problems.length > 0)
  return Object.fromEntries(
    faulty.map(([id, { problems, class_type }]) => {
      const spoilt = reach([id], (source) => users.get(source) ?? [])
      const dependent_outputs = outputs.filter((output) => spoilt.has(output))
      return [id, { errors: problems, dependent_outputs, class_type }]
    }),
  )
}

async function checkFiles({ files, problems }: Step, pictures: PictureStore): Promise<void> {
  for (const [name, file] of files) {
    if (await pictures.versionOf(file)) continue
    const details = `“${file}”. Upload it, or choose another.`
    problems.push(problemAt(name, 'custom_validation_failed', 'Picture not found', details))
  }
}

/** A prompt is accepted if one of its outputs is sound. `targets` narrows the outputs down. */
export async function validate(
  prompt: Record<ExecutionId, unknown>,
  targets: ExecutionId[] | undefined,
  pictures: PictureStore,
): Promise<Verdict> {
  if (Object.keys(prompt).length > MAX_NODES) {
    return refusal('invalid_prompt', `The built-in engine runs at most ${MAX_NODES} nodes.`)
  }
  const nodes = new Map<ExecutionId, KnownNode>()
  for (const [id, node] of Object.entries(prompt)) {
    if (!isRecord(node) || typeof node.class_type !== 'string') return unknownNode(id, node)
    const type = NODE_TYPES.get(node.class_type)
    if (!type) return unknownNode(id, node)
    nodes.set(id, {
      type,
      class_type: node.class_type,
      inputs: isRecord(node.inputs) ? node.inputs : {},
    })
  }

  const wanted = [...nodes]
    .filter(([id, { type }]) => type.isOutput && (targets?.includes(id) ?? true))
    .map(([id]) => id)
  if (wanted.length === 0) return refusal('prompt_no_outputs', 'Prompt has no outputs')

  const steps = walk(wanted, nodes)
  for (const step of steps.values()) await checkFiles(step, pictures)
  const node_errors = errorsOf(steps, wanted)
  const spoilt = new Set(Object.values(node_errors).flatMap((node) => node.dependent_outputs))
  const outputs = wanted.filter((id) => !spoilt.has(id))

  if (outputs.length === 0) {
    const details = wanted
      .flatMap((id) => steps.get(id)?.problems ?? [])
      .map((problem) => `${problem.message}: ${problem.details}`)
      .join('\n')
    const message = 'Prompt outputs failed validation'
    return { ...refusal('prompt_outputs_failed_validation', message, details), node_errors }
  }
  const needed = reach(outputs, (id) => steps.get(id)?.sources ?? [])
  return {
    plan: { outputs, steps: new Map([...steps].filter(([id]) => needed.has(id))) },
    node_errors,
  }
}
