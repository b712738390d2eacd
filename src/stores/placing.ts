import { LiteGraph, type LGraphNode, type Point } from '@/graph'
import { centreOf, containsPoint } from '@/graph/geometry'
import { nodesOnPath, type ExecutionId } from '@/workflow'
import { useEditor } from './editor'

/** Where something new goes: under the pointer if that is over the canvas, else in the middle. */
export function insertionPoint(): Point {
  const { graph_mouse: pointer, ds } = useEditor().canvas
  const isKnown = pointer.some(Boolean) && containsPoint(ds.visible_area, ...pointer)
  return isKnown ? [...pointer] : centreOf(ds.visible_area)
}

/** Adds a node to the graph that is shown, and selects it. `null` means that the type is unknown. */
export function addNode(type: string, pos = insertionPoint()): LGraphNode | null {
  const { canvas } = useEditor()
  const node = LiteGraph.createNode(type, undefined, { pos })
  if (node) canvas.selectNode(canvas.graph.add(node))
  return node
}

/** Brings a node into view and selects it, entering its subgraph if need be. */
export function revealNode(id: ExecutionId): void {
  const { canvas, graph } = useEditor()
  const node = nodesOnPath(graph, id).at(-1)
  if (!node?.graph) return
  canvas.setGraph(node.graph)
  canvas.ds.centreOn(centreOf(node.boundingRect), Math.max(canvas.ds.scale, 0.9))
  canvas.selectNode(node)
}
