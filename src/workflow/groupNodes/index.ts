/** Turns legacy group nodes into subgraphs. Each gets its own, as its values go into the parts. */
import { LiteGraph, type InputSlot, type SerializedGraph, type SerializedNode } from '@/graph'
import { isRecord, stringifyJson } from '@/base/exactJson'
import type { SerializedSubgraph } from '@/graph/serialized'
import { MAX_NODE_PARTS, MAX_NODES } from '../limits'
import { harmless, type Report } from '../repair/shapes'
import { fault, say } from '../say'
import { GroupDefinition } from './GroupDefinition'
import { distributeValues, widgetsOfParts } from './partValues'
import { SubgraphBuilder, type Entrance } from './SubgraphBuilder'

/** The separator was a slash until late September 2024. */
const GROUP_TYPE = /^workflow[>/](.*)$/s

const isCounter = (id: unknown): id is number => Number.isInteger(id) && Number(id) < 2 ** 32

/** Gives the node's inputs the subgraph's names: by name where that fits, and then in order. */
function renameInputs(inputs: InputSlot[], entrances: Entrance[]): InputSlot[] {
  const [free, unmatched] = [new Set(entrances), new Set(inputs)]
  const rules: ((input: InputSlot, entrance: Entrance) => boolean)[] = [
    ({ name }, { slot }) => slot.name === name,
    ({ name, widget }, { slot, isWidget }) =>
      isWidget && Boolean(widget) && slot.name.split(' ').at(-1) === name.split(' ').at(-1),
    ({ widget }, { isWidget }) => !widget && !isWidget,
  ]
  for (const rule of rules) {
    for (const input of unmatched) {
      const entrance = [...free].find(
        (one) => rule(input, one) && LiteGraph.isValidConnection(input.type, one.slot.type),
      )
      if (!entrance) continue
      input.name = entrance.slot.name
      free.delete(entrance)
      unmatched.delete(input)
    }
  }
  return [...unmatched]
}

function convert(
  node: SerializedNode,
  name: string,
  group: GroupDefinition,
  nextLinkId: () => number,
  report: Report,
): SerializedSubgraph {
  const values = Array.isArray(node.widgets_values) ? node.widgets_values : []
  const widgets = widgetsOfParts(group.parts)
  report(say('groupNodeConverted', { name }), harmless(node.id))
  if (!distributeValues(group, widgets, values)) {
    report(say('groupNodeValues', { name, values: stringifyJson(values) }), { nodeId: node.id })
  }
  for (const part of group.parts) delete part.widgets_values_named

  const builder = new SubgraphBuilder(group, widgets, nextLinkId)
  const subgraph = builder.build(name)
  for (const input of renameInputs(node.inputs ?? [], builder.entrances)) {
    if (input.link != null)
      report(say('groupNodeLinkLost', { name, input: input.name }), { nodeId: node.id })
  }
  node.outputs?.forEach(
    (output, index) => (output.name = builder.outputs[index]?.name ?? output.name),
  )
  node.type = subgraph.id
  if (builder.proxyWidgets.length)
    node.properties = { ...node.properties, proxyWidgets: builder.proxyWidgets }
  delete node.widgets_values
  delete node.widgets_values_named
  return subgraph
}

/** Returns the new subgraphs, which the root's definitions then hold as well. */
export function convertGroupNodes(root: SerializedGraph, report: Report): SerializedSubgraph[] {
  const groups = root.extra?.groupNodes
  if (!isRecord(groups)) return []
  const subgraphs = root.definitions?.subgraphs ?? []
  const uses = [root, ...subgraphs].flatMap(({ nodes }) =>
    nodes.flatMap((node) => {
      const name = GROUP_TYPE.exec(node.type)?.[1]
      const data = name !== undefined && Object.hasOwn(groups, name) ? groups[name] : undefined
      if (name === undefined || !isRecord(data) || !Array.isArray(data.nodes)) return []
      if (data.nodes.length > MAX_NODE_PARTS)
        throw fault('tooManyParts', { id: node.id, limit: MAX_NODE_PARTS })
      return { node, name, data, size: data.nodes.length }
    }),
  )
  if (uses.reduce((sum, { size }) => sum + size, 0) > MAX_NODES)
    throw fault('tooManyNodes', { limit: MAX_NODES })
  if (!uses.length) return []

  let lastLinkId = Math.max(0, ...[root.last_link_id, root.state?.lastLinkId].filter(isCounter))
  const made = uses.map(({ node, name, data }) =>
    convert(node, name, new GroupDefinition(data), () => ++lastLinkId, report),
  )
  for (const { name } of uses) delete groups[name]
  root.definitions = { ...root.definitions, subgraphs: [...subgraphs, ...made] }
  return made
}
