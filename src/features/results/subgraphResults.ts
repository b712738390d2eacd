/** The results from inside a subgraph that its node shows, as chosen for that node. */
import type { NodeOutput } from '@/api/protocol'
import type { LGraphNode, SubgraphNode } from '@/graph'
import { chosenPreviews } from '@/graph/editing/previews'
import type { Editor } from '@/stores/editor'
import { clearOutput, showOutput } from './outputs'

/** The results of one use of a subgraph, by inner node. A subgraph node has such a table in turn. */
type Results = Map<LGraphNode, NodeOutput | Results>

/** By subgraph node, the use of it that was heard of last, and what it shows of that. */
const instances = new Map<SubgraphNode, { results: Results; shown: NodeOutput[] }>()
const topLevel: Results = new Map()

/** Of the nodes on the way to a result, from the outermost, those that show it. */
export function nodesShowing(path: LGraphNode[]): LGraphNode[] {
  const hides = (node: LGraphNode, depth: number): boolean =>
    depth + 1 < path.length &&
    node.isSubgraphNode() &&
    chosenPreviews(node)?.includes(path[depth + 1]) === false
  return path.slice(path.findLastIndex(hides) + 1)
}

function chosenOutputs(instance: SubgraphNode, results: Results): NodeOutput[] {
  const outputs: NodeOutput[] = []
  for (const node of chosenPreviews(instance) ?? results.keys()) {
    const result = node.graph ? results.get(node) : undefined
    if (result instanceof Map) {
      if (node.isSubgraphNode()) outputs.push(...chosenOutputs(node, result))
    } else if (result) outputs.push(result)
  }
  return outputs
}

function joined(outputs: NodeOutput[]): NodeOutput {
  const keys = new Set(outputs.flatMap(Object.keys))
  return Object.fromEntries(
    [...keys].map((key) => [key, outputs.flatMap((output) => output[key] ?? [])]),
  )
}

/** Says whether the node now shows something else. */
function update(instance: SubgraphNode, results: Results): boolean {
  const before = instances.get(instance)?.shown ?? []
  const shown = chosenOutputs(instance, results)
  instances.set(instance, { results, shown })
  return shown.length !== before.length || shown.some((output, at) => output !== before[at])
}

function show(instance: SubgraphNode): void {
  void showOutput(instance, joined(instances.get(instance)!.shown))
}

export function passOutputOutwards(path: LGraphNode[], output: NodeOutput): void {
  const hosts = path.slice(0, -1).filter((node) => node.isSubgraphNode())
  const tables = [topLevel]
  for (const host of hosts) {
    const outer = tables.at(-1)!
    if (!(outer.get(host) instanceof Map)) outer.set(host, new Map())
    tables.push(outer.get(host) as Results)
  }
  if (hosts.length) tables.at(-1)!.set(path.at(-1)!, output)
  hosts.forEach((host, depth) => update(host, tables[depth + 1]) && show(host))
}

export function followChosenPreviews({ history }: Editor): void {
  history.changed.on(() => {
    for (const [instance, { results }] of instances) {
      if (!instance.graph) {
        instances.delete(instance)
        topLevel.delete(instance)
      } else if (update(instance, results)) {
        clearOutput(instance)
        show(instance)
      }
    }
  })
}
