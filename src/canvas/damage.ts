import { LGraphNode, Reroute, type GraphItem, type LGraph, type LLink, type Rect } from '@/graph'
import { linksThrough } from '@/graph/edits'
import { enclose, inflate } from '@/base/geometry'
import { linksOf } from '@/graph/node/connections'
import { NODE_PAINT_MARGIN } from './detail'
import { boundsOfCurve, stretchesOf } from './linkShapes'

export function areaOfItem(item: GraphItem): Rect {
  return inflate(item.boundingRect, NODE_PAINT_MARGIN)
}

export function areasOfLinks(graph: LGraph, links: readonly LLink[], style: number): Rect[] {
  return links
    .flatMap((link) => stretchesOf(graph, link))
    .map((stretch) => boundsOfCurve(stretch, style))
}

/** The area in which the items and their links are painted. */
export function areaWithLinks(
  graph: LGraph,
  items: readonly GraphItem[],
  style: number,
): Rect | undefined {
  const links = items.flatMap((item) => {
    if (item instanceof LGraphNode) return linksOf(item)
    return item instanceof Reroute ? linksThrough(graph, item) : []
  })
  return enclose([
    ...items.map(areaOfItem),
    ...areasOfLinks(graph, [...links, ...graph.floatingLinks.values()], style),
  ])
}
