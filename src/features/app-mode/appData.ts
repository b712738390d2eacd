/**
 * A workflow's app, kept where the official editor keeps it: `extra.linearData` lists the inputs
 * and outputs, and `extra.linearMode` says that the workflow opens as an app.
 */
import { urlDecoded } from '@/api/untrusted'
import type { LGraph, LGraphNode, NodeId, Widget } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { PrimitiveNode } from '@/nodes/virtual/PrimitiveNode'
import { nodesOnPath, type ExecutionId } from '@/workflow'
import { heldValue, type HeldValue } from '@/workflow/check/heldValue'

export type InputEntry = [id: NodeId, widget: string, options?: Record<string, unknown>]

export interface AppData {
  inputs: InputEntry[]
  outputs: NodeId[]
}

/** `node` and `widget` hold the value, and may stand in for those that the entry names. */
export interface AppInput extends HeldValue {
  entry: InputEntry
  nodeId: ExecutionId
}

export interface AppOutput {
  entry: NodeId
  node: LGraphNode
  /** One for each use of the subgraph that the node is in. */
  nodeIds: ExecutionId[]
}

/** A graph's id, and then a node's, and perhaps a widget's name. */
const QUALIFIED_ID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}:([^:]+)(?::[^:]*)?$/i

const isId = (id: unknown): id is NodeId => typeof id === 'string' || typeof id === 'number'
const isEntry = (entry: unknown): entry is InputEntry =>
  Array.isArray(entry) && isId(entry[0]) && typeof entry[1] === 'string'

export function readAppData({ extra: { linearData } }: LGraph): AppData {
  const { inputs, outputs } = isRecord(linearData) ? linearData : ({} as Record<string, unknown>)
  return {
    inputs: Array.isArray(inputs) ? inputs.filter(isEntry) : [],
    outputs: Array.isArray(outputs) ? outputs.filter(isId) : [],
  }
}

export function writeAppData({ extra }: LGraph, data: AppData): void {
  extra.linearData = { ...(isRecord(extra.linearData) && extra.linearData), ...data }
}

/** Every node under its execution id, for each use of each subgraph, the outer ones first. */
export function everyNode(root: LGraph): Map<ExecutionId, LGraphNode> {
  const all = new Map(root.nodes.map((node) => [String(node.id), node]))
  for (const [id, node] of all) {
    if (!node.isSubgraphNode()) continue
    for (const inner of node.subgraph.nodes) all.set(`${id}:${inner.id}`, inner)
  }
  return all
}

/** Files name a node inside a subgraph by its own id alone, with nothing of the way to it. */
function nodesNamed(root: LGraph, given: NodeId): ExecutionId[] {
  const id = urlDecoded(QUALIFIED_ID.exec(String(given))?.[1] ?? String(given))
  if (nodesOnPath(root, id).length) return [id]
  return [...everyNode(root)].flatMap(([path, node]) => (String(node.id) === id ? path : []))
}

export function resolveInput(root: LGraph, entry: InputEntry): AppInput | undefined {
  for (const nodeId of nodesNamed(root, entry[0])) {
    const node = nodesOnPath(root, nodeId).at(-1)
    // A Primitive has one value, which some editors name after the widget that it feeds.
    const name = node instanceof PrimitiveNode ? node.valueWidget?.name : undefined
    const held = heldValue(root, nodeId, name ?? entry[1])
    if (held) return { ...held, entry, nodeId }
  }
  return undefined
}

/** Those that exist now, each once. The others stay in the file: a choice may bring them back. */
export function resolveInputs(root: LGraph, entries: InputEntry[]): AppInput[] {
  const byWidget = new Map<Widget, AppInput>()
  for (const entry of entries) {
    const input = resolveInput(root, entry)
    if (input && !byWidget.has(input.widget)) byWidget.set(input.widget, input)
  }
  return [...byWidget.values()]
}

export function resolveOutputs(root: LGraph, entries: NodeId[]): AppOutput[] {
  return entries.flatMap((entry) => {
    const nodeIds = nodesNamed(root, entry)
    const node = nodesOnPath(root, nodeIds[0] ?? '').at(-1)
    return node ? { entry, node, nodeIds } : []
  })
}
