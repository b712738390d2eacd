import { LiteGraph, type LGraphNode, type Point } from '@/graph'
import { centreOf, containsPoint, distance } from '@/base/geometry'
import { nodesOnPath, type ExecutionId } from '@/workflow'
import { useEditor } from '../editor'

/** Where something new goes: under the pointer if that is over the canvas, else in the middle. */
export function insertionPoint(): Point {
  const { graph_mouse: pointer, ds } = useEditor().canvas
  const isKnown = pointer.some(Boolean) && containsPoint(ds.visible_area, ...pointer)
  return isKnown ? [...pointer] : centreOf(ds.visible_area)
}

/** Adds a node, and selects it if its graph is shown. `null` means that the type is unknown. */
export function addNode(
  type: string,
  pos = insertionPoint(),
  graph = useEditor().canvas.graph,
): LGraphNode | null {
  const { canvas } = useEditor()
  const node = LiteGraph.createNode(type, undefined, { pos })
  if (node) graph.add(node)
  if (node && graph === canvas.graph) canvas.selectNode(node)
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

/** A place near the middle of the view, stepped aside so that nodes added in a row all show. */
export function freeSpot(): Point {
  const { graph, ds } = useEditor().canvas
  const [x, y] = centreOf(ds.visible_area)
  const spot: Point = [x - 150, y - 100]
  while (graph.nodes.some(({ pos }) => distance(pos, spot) < 20)) {
    spot[0] += 30
    spot[1] += 40
  }
  return spot
}
