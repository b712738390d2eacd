import { LGraph, Subgraph } from '@/graph'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { createUuid } from '@/base/uuid'
import { compilePrompt, inspectGraph, repairWorkflow } from '@/workflow'

export function open(data) {
  const repaired = repairWorkflow(data)
  const graph = new LGraph(repaired.workflow)
  const { notes, ...found } = inspectGraph(graph)
  return { graph, ...found, notes: [...repaired.notes, ...notes].map(({ message }) => message) }
}

/** What a file holds after a save. */
export const saved = (graph) => parseJson(stringifyJson(graph.serialize()))

export const reopen = (graph) => open(saved(graph)).graph

/** The inputs of each node of the prompt. */
export async function inputsOf(graph) {
  const prompt = await compilePrompt(graph)
  return Object.fromEntries(Object.entries(prompt).map(([id, { inputs }]) => [id, inputs]))
}

export function addSubgraph(graph, name = 'Part') {
  const subgraph = new Subgraph(graph.rootGraph, createUuid())
  subgraph.name = name
  graph.subgraphs.set(subgraph.id, subgraph)
  return subgraph
}

/** Links an input of an inner node to a new input of its subgraph. */
export function expose(node, name) {
  const slot = node.graph.addInput(name, node.inputs[node.findInputSlot(name)].type)
  node.graph.inputNode.connect(slot.name, node, name)
  return slot
}

export function exposeOutput(node, index) {
  const slot = node.graph.addOutput(node.outputs[index].name, node.outputs[index].type)
  node.connect(index, node.graph.outputNode, slot.name)
  return slot
}
