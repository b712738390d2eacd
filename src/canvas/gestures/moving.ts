import { LGraphGroup, LGraphNode, type GraphItem, type LLink, type Point } from '@/graph'
import { insertOnLink, movableItems, nodesAmong, slotsForInsertion } from '@/graph/edits'
import { containsPoint } from '@/base/geometry'
import { linksOf } from '@/graph/node/connections'
import type { GraphPointerEvent } from '@/graph/view'
import type { LGraphCanvas } from '../LGraphCanvas'
import { distanceToCurve, polylineOf, stretchesIn } from '../linkShapes'
import { editing, pointOf, snapper, type Gesture } from './Gesture'

/** Of the links that run under a node and that it would fit into, the one nearest the pointer. */
function linkUnder(canvas: LGraphCanvas, node: LGraphNode, pointer: Point): LLink | undefined {
  const [box, style] = [node.getBounding(), canvas.options.linkStyle]
  return stretchesIn(canvas.graph, box, style)
    .filter((stretch) => slotsForInsertion(node, stretch.link))
    .filter((stretch) =>
      polylineOf(stretch, style).some((point) => containsPoint(box, point[0], point[1])),
    )
    .sort((a, b) => distanceToCurve(pointer, a, style) - distanceToCurve(pointer, b, style))[0]
    ?.link
}

/** A group goes through its own method, which extensions wrap. Its contents are placed apart. */
function place(item: GraphItem, pos: Point): void {
  if (item instanceof LGraphGroup) item.move(pos[0] - item.pos[0], pos[1] - item.pos[1], true)
  else item.pos = pos
}

/** Positions are worked out from where the drag began, so snapping causes no drift. */
export function moveItems(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  grabbed: GraphItem,
): Gesture {
  const items = movableItems(canvas.selection.items)
  const starts = items.map(({ pos }): Point => [pos[0], pos[1]])
  const anchor: Point = [grabbed.pos[0], grabbed.pos[1]]
  const [only] = items
  // Only a node with no links yet can be dropped into one, so that tidying never rewires.
  const loose =
    items.length === 1 && only instanceof LGraphNode && linksOf(only).length === 0
      ? only
      : undefined
  let linkToSplit: LLink | undefined

  return {
    kind: 'moving',
    subject: grabbed,
    cursor: 'grabbing',
    autoPans: true,
    move(event) {
      const snap = snapper(canvas, event)
      const dx = snap(anchor[0] + event.canvasX - down.canvasX) - anchor[0]
      const dy = snap(anchor[1] + event.canvasY - down.canvasY) - anchor[1]
      canvas.invalidateItems(items)
      items.forEach((item, index) => place(item, [starts[index][0] + dx, starts[index][1] + dy]))
      canvas.invalidateItems(items)
      linkToSplit = loose && linkUnder(canvas, loose, pointOf(event))
      canvas.markLinks(linkToSplit ? [linkToSplit] : [], 'target')
    },
    end() {
      canvas.markLinks([])
      if (loose && linkToSplit) insertOnLink(loose, linkToSplit)
      for (const node of nodesAmong(items)) canvas.onNodeMoved?.(node)
    },
    cancel: () => canvas.markLinks([]),
  }
}

/** Drags the selection, or with Alt a copy of it. */
export function moving(canvas: LGraphCanvas, down: GraphPointerEvent, grabbed: GraphItem): Gesture {
  return editing(canvas, () => {
    const copies = down.altKey ? canvas.host.duplicate([...canvas.selection.items]) : []
    if (copies.length) canvas.selection.set(copies)
    return moveItems(canvas, down, grabbed)
  })
}
