import {
  LGraph,
  LiteGraph,
  type LGraphNode,
  type Point,
  type SerializedGraph,
  type Size,
} from '@/graph'
import { comboValues } from '@/graph/widgets/Widget'

export interface Step {
  type: string
  title?: string
  pos: Point
  size?: Size
  values?: Record<string, unknown>
  /** By input name, the step that feeds it from its output of the right type. */
  from?: Record<string, string>
}

/** Steps by name, each after those that feed it. */
export type Recipe = Record<string, Step>

/** A node that has a list with nothing in it, such as a loader with no model, cannot run. */
const canRun = (node: LGraphNode): boolean =>
  (node.widgets ?? []).every((widget) => widget.type !== 'combo' || comboValues(widget).length > 0)

/** Gives nothing if the connected server could not run the recipe as it stands. */
export function build(recipe: Recipe): SerializedGraph | undefined {
  const graph = new LGraph()
  const nodes = new Map<string, LGraphNode>()
  for (const [name, { type, title, pos, size, values = {}, from = {} }] of Object.entries(recipe)) {
    const node = LiteGraph.createNode(type, title, { pos, ...(size && { size }) })
    if (!node || !canRun(node)) return undefined
    nodes.set(name, graph.add(node))
    for (const widget of node.widgets ?? []) widget.value = values[widget.name] ?? widget.value
    for (const [input, source] of Object.entries(from)) {
      node.connectByTypeOutput(
        input,
        nodes.get(source)!,
        node.inputs[node.findInputSlot(input)]?.type,
      )
    }
  }
  const saved = graph.serialize()
  graph.clear()
  return saved
}
