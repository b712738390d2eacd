import fc from 'fast-check'
import { LGraph } from '@/graph'
import { setNumber } from '@/graph/widgets/numbers'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import { add } from '@/nodes/testing/definitions'
import { addSubgraph, expose, exposeOutput } from './workflows'

const TYPES =
  'Loader Lora Encode Guide Sampler Picture Count Save Batch Switch Resize CustomCombo PrimitiveNode Reroute Note'.split(
    ' ',
  )

const pick = (list, number) => list[number % list.length]

function editValue(node, a, b) {
  const widget = pick(node.widgets ?? [], a)
  if (widget?.type === 'number') setNumber(node, widget, b % 2 ? b % 90 : BigInt(b) ** 2n * 4n + 1n)
  else if (widget?.type === 'toggle') setWidgetValue(node, widget, !widget.value)
  else if (widget?.type.endsWith('text')) setWidgetValue(node, widget, `text ${b}`)
  else if (widget?.type === 'combo')
    setWidgetValue(node, widget, pick(comboValues(widget), b) ?? widget.value)
}

function connect(node, a, b) {
  const pairs = node.graph.nodes.flatMap((target) =>
    target.inputs.map((_, index) => [target, index]),
  )
  const turned = [...pairs.slice(b % pairs.length), ...pairs]
  if (node.outputs.length)
    turned.some(([target, index]) => node.connect(a % node.outputs.length, target, index))
}

/** Each takes a node and two numbers that make its choices. */
const EDITS = [
  editValue,
  editValue,
  connect,
  connect,
  connect,
  (node, a) => node.disconnectInput(a % (node.inputs.length || 1)),
  (node, a) => node.changeMode(pick([0, 0, 2, 4], a)),
  (node, a) => a % 3 === 0 && node.graph.remove(node),
  (node, a) =>
    !node.graph.isRootGraph && node.inputs.length && expose(node, pick(node.inputs, a).name),
  (node, a) =>
    !node.graph.isRootGraph && node.outputs.length && exposeOutput(node, a % node.outputs.length),
  (node, a) =>
    node.subgraph?.inputs.length && node.subgraph.removeInput(pick(node.subgraph.inputs, a)),
  (node, a, b) => {
    const inner = pick(node.subgraph?.nodes ?? [], a)
    const widget = pick(inner?.widgets ?? [], b)
    const entries = node.properties.proxyWidgets ?? []
    if (widget) node.setProperty('proxyWidgets', [...entries, [String(inner.id), widget.name]])
  },
]

/** A workflow with a subgraph in a subgraph, each used twice. */
export function startingGraph() {
  const root = new LGraph()
  const [inner, outer] = [addSubgraph(root, 'Inner'), addSubgraph(root, 'Outer')]
  for (const graph of [inner, outer, root]) add(graph, 'Sampler')
  for (const graph of [outer, root]) add(graph, inner.id)
  for (const graph of [root, root]) add(graph, outer.id)
  return root
}

export function applyEdit(root, [where, what, which, a, b]) {
  const graph = pick([root, ...root.subgraphs.values()], where)
  if (what % 4 === 0 || !graph.nodes.length) add(graph, pick(TYPES, which))
  else pick(EDITS, what >> 2)(pick(graph.nodes, which), a, b)
}

const number = fc.noBias(fc.nat())
export const edits = fc.array(fc.tuple(number, number, number, number, number), {
  minLength: 1,
  maxLength: 90,
  size: 'max',
})

export function graphAfter(steps) {
  const root = startingGraph()
  for (const step of steps) applyEdit(root, step)
  return root
}
