import { mix, nodeColours, palette } from '@/canvas/palette'
import { LiteGraph, NodeMode, type LGraph, type LGraphNode, type Rect } from '@/graph'
import { enclose } from '@/base/geometry'
import { MAP_SIZE, projectionOf, type Projection } from './projection'

/** More links than this are a haze at the map's size. */
const MAX_LINKS = 400

function colourOf(node: LGraphNode): string {
  if (node.has_errors) return LiteGraph.NODE_ERROR_COLOUR
  if (node.mode === NodeMode.Muted) return palette.grid
  const hasColour = node.mode === NodeMode.Bypassed || node.bgcolor
  if (!hasColour) return LiteGraph.LINK_COLOR
  // A node's own colour is too near the background's for a box with no outline.
  return mix(nodeColours(node).body, LiteGraph.LINK_COLOR, 0.3)
}

function paintLinks(context: CanvasRenderingContext2D, graph: LGraph): void {
  context.beginPath()
  for (const link of graph._links.values()) {
    const from = graph.getNodeById(link.origin_id)?.getOutputPos(link.origin_slot)
    const to = graph.getNodeById(link.target_id)?.getInputPos(link.target_slot)
    if (!from || !to) continue
    context.moveTo(from[0], from[1])
    context.lineTo(to[0], to[1])
  }
  context.strokeStyle = LiteGraph.LINK_COLOR
  context.stroke()
}

/** Paints the whole graph to fit the map. There is no projection of an empty graph. */
export function paintPicture(element: HTMLCanvasElement, graph: LGraph): Projection | undefined {
  const { allNodes: nodes, groups } = graph
  const boxes = nodes.map((node) => node.boundingRect)
  const contents = enclose([...boxes, ...groups.map((group) => group.boundingRect)])
  if (!contents) return undefined

  const projection = projectionOf(contents)
  const { scale, offset } = projection
  ;[element.width, element.height] = MAP_SIZE.map((side) => Math.round(side * devicePixelRatio))
  const context = element.getContext('2d')!
  context.scale(devicePixelRatio, devicePixelRatio)
  context.transform(scale, 0, 0, scale, ...offset)
  const pixel = 1 / scale
  const fill = ([x, y, width, height]: Rect, colour: string): void => {
    context.fillStyle = colour
    context.fillRect(x, y, Math.max(width, pixel), Math.max(height, pixel))
  }

  context.globalAlpha = 0.3
  for (const group of groups) fill(group.boundingRect, group.color ?? LiteGraph.LINK_COLOR)
  context.lineWidth = pixel
  if (graph._links.size <= MAX_LINKS) paintLinks(context, graph)
  context.globalAlpha = 0.75
  nodes.forEach((node, index) => fill(boxes[index], colourOf(node)))
  return projection
}
