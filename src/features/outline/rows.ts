/** The outline as a flat list. Rows hold no text, so that thousands cost next to nothing. */
import type { LinkEnd } from '@/canvas/host'
import { endAt, endOfLink } from '@/canvas/linkEnds'
import type { LGraph, LGraphNode, LLink, Widget } from '@/graph'
import { inputOfWidget, shownWidgets, widgetOfInput } from '@/graph/node/layout'
import { SUBGRAPH_OUTPUT_ID } from '@/graph/subgraph/BoundaryNode'

export interface Row {
  /** Tells the row from the others, and finds it again after an edit. */
  key: string
  node: LGraphNode
  parent?: Row
  /** Its place among its siblings, from 1, and how many those are. */
  position: number
  siblings: number
  /** The slot that the row is about. */
  end?: LinkEnd
  widget?: Widget
  /** The link into an input, or for a row under an output, one of that output's links. */
  link?: LLink
}

type Unplaced = Omit<Row, 'position' | 'siblings'>

export const keyOfNode = (node: LGraphNode): string => `node ${node.id}`

export const keyOfEnd = ({ node, isInput, index }: LinkEnd): string =>
  `${isInput ? 'input' : 'output'} ${index} ${node.id}`

export const levelOf = ({ parent }: Row): number => (parent ? levelOf(parent) + 1 : 1)

/** Where the row's link leads. */
export function farEndOf({ node, link, end }: Row): LinkEnd | undefined {
  return link && node.graph ? endOfLink(node.graph, link, !end?.isInput) : undefined
}

const placed = (rows: Unplaced[]): Row[] =>
  rows.map((row, index) => ({ ...row, position: index + 1, siblings: rows.length }))

function partsOf(parent: Row): Row[] {
  const { node } = parent
  const slotRow = (isInput: boolean, index: number): Unplaced => {
    const end = endAt(node, isInput, index)
    const link = (isInput && node.getInputLink(index)) || undefined
    return { key: keyOfEnd(end), node, parent, end, link }
  }
  const widgets = shownWidgets(node)
  const sockets = node.inputs.flatMap((input, index) => {
    const widget = widgetOfInput(node, input)
    const isListed = !widget || (input.link != null && !widgets.includes(widget))
    return isListed ? slotRow(true, index) : []
  })
  const controls = widgets.map((widget, index): Unplaced => {
    const input = inputOfWidget(node, widget)
    if (input) return { ...slotRow(true, node.inputs.indexOf(input)), widget }
    return { key: `widget ${index} ${node.id}`, node, parent, widget }
  })
  const outputs = node.outputs.map((_, index) => slotRow(false, index))
  return placed([...sockets, ...controls, ...outputs]).flatMap((row) => [row, ...linksOf(row)])
}

function linksOf(parent: Row): Row[] {
  const { node, end } = parent
  if (!end || end.isInput) return []
  const links = (node.outputs[end.index].links ?? []).flatMap((id) => node.graph?.getLink(id) ?? [])
  return placed(links.map((link) => ({ key: `link ${link.id}`, node, parent, link })))
}

/** Each node after those that feed it. Clicks restack nodes, so their ids settle the rest. */
export function readingOrder(graph: LGraph): LGraphNode[] {
  const depths = new Map<LGraphNode | null, number>()
  for (const node of graph.computeExecutionOrder()) {
    const feeds = node.inputs.map((_, index) => depths.get(node.getInputNode(index)) ?? 0)
    depths.set(node, Math.max(0, ...feeds) + 1)
  }
  // What is left are the two nodes that stand for a subgraph's inputs and outputs.
  const depthOf = (node: LGraphNode): number =>
    depths.get(node) ?? (node.id === SUBGRAPH_OUTPUT_ID ? Infinity : 0)
  return [...graph.allNodes].sort(
    (a, b) => depthOf(a) - depthOf(b) || Number(a.id) - Number(b.id) || 0,
  )
}

export function rowsOf(nodes: readonly LGraphNode[], expanded: ReadonlySet<string>): Row[] {
  return placed(nodes.map((node) => ({ key: keyOfNode(node), node }))).flatMap((row) =>
    expanded.has(row.key) ? [row, ...partsOf(row)] : row,
  )
}
