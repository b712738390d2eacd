/** The author's edits to an app. Each is one undo step. */
import type { LGraph, LGraphNode } from '@/graph'
import { promoteWidget, promotionOf } from '@/graph/editing/promoting'
import { inputOfWidget } from '@/graph/node/layout'
import { nodesOnPath } from '@/workflow'
import {
  readAppData,
  resolveInput,
  writeAppData,
  type AppData,
  type AppInput,
  type InputEntry,
} from './appData'
import { suggestApp } from './candidates'

/** Empty lists in a file mean no app. An author who has just emptied them is starting afresh. */
const edited = new WeakSet<object>()

export function hasApp(root: LGraph): boolean {
  const { inputs, outputs } = readAppData(root)
  return inputs.length + outputs.length > 0 || edited.has(root.extra.linearData as object)
}

/** The official editor finds a subgraph's widget only on the outermost node, so it is put there. */
function entryFor(root: LGraph, input: AppInput): InputEntry {
  let { node, widget } = input
  const hosts = nodesOnPath(root, input.nodeId).filter((each) => each.isSubgraphNode())
  for (const host of hosts.reverse()) {
    if (host.subgraph !== node.graph) continue
    if (!promotionOf(host, node, widget)) promoteWidget(host.subgraph, node, widget)
    const promoted = promotionOf(host, node, widget)
    if (promoted) [node, widget] = [host, promoted.widget]
  }
  return [String(node.id), widget.name]
}

function adoptSuggestion(root: LGraph): AppData {
  const { inputs, outputs } = suggestApp(root)
  const resolved = inputs.flatMap((entry) => resolveInput(root, entry) ?? [])
  return { inputs: resolved.map((input) => entryFor(root, input)), outputs }
}

/** Edits the workflow's app. Where there is none, the suggested one is what the user sees and edits. */
export function editApp(root: LGraph, change: (data: AppData) => void = () => {}): void {
  root.transact(() => {
    const data = hasApp(root) ? readAppData(root) : adoptSuggestion(root)
    change(data)
    writeAppData(root, data)
    edited.add(root.extra.linearData as object)
  })
}

const isFor = (root: LGraph, input: AppInput) => (entry: InputEntry) =>
  resolveInput(root, entry)?.widget === resolveInput(root, input.entry)?.widget

export function addInput(root: LGraph, input: AppInput): void {
  editApp(root, ({ inputs }) => {
    if (!inputs.some(isFor(root, input))) inputs.push(entryFor(root, input))
  })
}

export function removeInput(root: LGraph, input: AppInput): void {
  const isIt = isFor(root, input)
  editApp(root, (data) => (data.inputs = data.inputs.filter((entry) => !isIt(entry))))
}

function swap<Item>(list: Item[], a: number, b: number): void {
  if (a >= 0 && b >= 0) [list[a], list[b]] = [list[b], list[a]]
}

export function swapInputs(root: LGraph, a: AppInput, b: AppInput): void {
  editApp(root, ({ inputs }) =>
    swap(inputs, inputs.findIndex(isFor(root, a)), inputs.findIndex(isFor(root, b))),
  )
}

/** An empty label brings the default one back. */
export function labelInput(root: LGraph, input: AppInput, text: string): void {
  const label = text.trim() || undefined
  editApp(root, ({ inputs }) => {
    const entry = inputs.find(isFor(root, input))
    const held = entry && resolveInput(root, entry)
    if (!entry || !held) return
    const slot = inputOfWidget(held.node, held.widget)
    if (slot) slot.label = label
    else entry[2] = { ...entry[2], label }
  })
}

const placeOf = ({ outputs }: AppData, { id }: LGraphNode): number =>
  outputs.findIndex((entry) => String(entry).split(':').at(-1) === String(id))

export function addOutput(root: LGraph, node: LGraphNode): void {
  editApp(root, (data) => placeOf(data, node) < 0 && data.outputs.push(String(node.id)))
}

export function removeOutput(root: LGraph, node: LGraphNode): void {
  editApp(root, (data) => {
    const place = placeOf(data, node)
    data.outputs = data.outputs.filter((_, index) => index !== place)
  })
}

export function swapOutputs(root: LGraph, a: LGraphNode, b: LGraphNode): void {
  editApp(root, (data) => swap(data.outputs, placeOf(data, a), placeOf(data, b)))
}

export function labelOutput(root: LGraph, node: LGraphNode, text: string): void {
  editApp(root, () => (node.title = text.trim() || node.defaultTitle))
}

export function setOpensAsApp(root: LGraph, opens: boolean): void {
  editApp(root, () => (root.extra.linearMode = opens))
}
