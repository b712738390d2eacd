/** What an app could be made of, and what it is made of until its author chooses. */
import type { LGraph, LGraphNode, Widget } from '@/graph'
import { nodesOnPath, type ExecutionId } from '@/workflow'
import { isActive } from '@/workflow/compile/Scope'
import { widgetsAndParts } from '@/workflow/valueParts'
import { everyNode, resolveInputs, type AppData, type AppInput, type InputEntry } from './appData'
import { canBeInput, canBeOutput } from './eligibility'

const MAX_SUGGESTED = 10
const SEED = /(^|[._])seed$/
const COMMON_SETTINGS = /(^|\.)(width|height|aspect_ratio|resolution|duration|seconds)$/

function activeNodes(root: LGraph): [ExecutionId, LGraphNode][] {
  return [...everyNode(root)].filter(([id]) => nodesOnPath(root, id).every(isActive))
}

/** Each value that can be edited, once. An entry here names its node by the whole way to it. */
export function inputCandidates(
  root: LGraph,
  isWanted: (widget: Widget) => unknown = () => true,
): AppInput[] {
  const entries = activeNodes(root).flatMap(([id, node]) =>
    widgetsAndParts(node)
      .filter((widget) => isWanted(widget) && canBeInput(node, widget))
      .map(({ name }): InputEntry => [id, name]),
  )
  return resolveInputs(root, entries)
}

export function outputCandidates(root: LGraph): LGraphNode[] {
  return [...new Set(activeNodes(root).map(([, node]) => node))].filter(canBeOutput)
}

/** Files first, then prompts, sizes and seeds. What is not among those is left out. */
const RANKS: ((widget: Widget) => unknown)[] = [
  ({ options }) => options?.upload,
  ({ type, name }) => type === 'customtext' && !/system|expression|regex/.test(name),
  ({ name }) => COMMON_SETTINGS.test(name),
  ({ name }) => SEED.test(name),
]

export function suggestApp(root: LGraph): AppData {
  const candidates = inputCandidates(root, (widget) => RANKS.some((fits) => fits(widget)))
  const likely = [
    ...new Set(RANKS.flatMap((fits) => candidates.filter(({ widget }) => fits(widget)))),
  ]
  // What an author left inside a subgraph is not meant to be touched, unless there is nothing else.
  const outer = likely.filter(({ node }) => node.graph === root)
  const inputs = (outer.length ? outer : likely).slice(0, MAX_SUGGESTED)
  const outputs = outputCandidates(root)
  const saving = outputs.filter(({ type }) => !/preview|compare/i.test(type))
  return {
    inputs: inputs.map(({ entry }) => entry),
    outputs: (saving.length ? saving : outputs).map(({ id }) => String(id)),
  }
}
