import { LiteGraph, type SerializedGraph } from '@/graph'
import { cloneJson, copyValue, isRecord } from '@/base/exactJson'
import { namesByValue } from '@/graph/widgets/guessedWidgets'
import { isUnnamedKey } from '@/graph/widgets/savedValues'
import { checkData } from './checkData'
import { MAX_NODE_PARTS } from './limits'
import type { Prompt, PromptNode } from './prompt'
import { sortInputs } from './promptValues'

type Data = Record<string, unknown>

const records = (list: unknown): Data[] => (Array.isArray(list) ? list.filter(isRecord) : [])

function nodesOf(workflow: Data): Data[] {
  const subgraphs = isRecord(workflow.definitions) ? records(workflow.definitions.subgraphs) : []
  return [workflow, ...subgraphs].flatMap(({ nodes }) => records(nodes))
}

const lacksNames = ({ type, widgets_values: values, widgets_values_named: named }: Data): boolean =>
  typeof type === 'string' &&
  !LiteGraph.getNodeType(type) &&
  Array.isArray(values) &&
  values.length > 0 &&
  values.length <= MAX_NODE_PARTS &&
  !named

/** A widget that a link feeds has a stale value in the list, and none in the prompt. */
function nameLinkedValues(keys: string[], node: Data): string[] {
  const linked = records(node.inputs).flatMap(({ widget }) =>
    isRecord(widget) && typeof widget.name === 'string' && !keys.includes(widget.name)
      ? widget.name
      : [],
  )
  const isCertain = linked.length === keys.filter(isUnnamedKey).length
  return keys.map((key) => (isCertain && isUnnamedKey(key) ? linked.shift()! : key))
}

/** A copy of the workflow in which unknown nodes' values have the names that the prompt gives them. */
export function nameUnknownValues(given: Data, prompt: Prompt): SerializedGraph {
  if (!nodesOf(given).some(lacksNames)) return given as SerializedGraph
  checkData(given)
  // Inner ids are only unique within their subgraph, so the type has to agree too.
  const known = new Map<string, PromptNode>()
  for (const [id, node] of Object.entries(prompt)) {
    const key = `${id.split(':').at(-1)} ${typeof node?.class_type === 'string' && node.class_type}`
    if (!known.has(key) || !id.includes(':')) known.set(key, node)
  }

  const workflow = cloneJson(given)
  for (const node of nodesOf(workflow).filter(lacksNames)) {
    const inPrompt = typeof node.id !== 'object' && known.get(`${node.id} ${node.type}`)
    if (!inPrompt) continue
    const values = node.widgets_values as unknown[]
    const keys = nameLinkedValues(
      namesByValue(values, sortInputs(inPrompt.inputs, prompt).values),
      node,
    )
    const named = {}
    keys.forEach((key, index) => copyValue(values, index, named, key))
    node.widgets_values_named = named
  }
  return workflow as SerializedGraph
}
