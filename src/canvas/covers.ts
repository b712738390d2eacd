/** What a node hides of the elements beneath it: its box, and the badges that it paints outside. */
import type { LGraphNode, Rect } from '@/graph'
import { inflate } from '@/base/geometry'

const badgeBoxes = new WeakMap<LGraphNode, Rect[]>()

/** Call as a node's painting begins. */
export function forgetBadges(node: LGraphNode): void {
  badgeBoxes.delete(node)
}

/** Call for each badge that is painted, with its box in node coordinates. */
export function noteBadge(node: LGraphNode, box: Rect): void {
  badgeBoxes.set(node, [...(badgeBoxes.get(node) ?? []), box])
}

/** Of nodes listed from the bottom up: gives all that lies above the one at an index. */
export function coversAbove(
  nodes: readonly LGraphNode[],
  ringOf?: (node: LGraphNode) => number,
): (index: number) => Rect[] {
  const boxes: Rect[] = []
  const ends = nodes.map((node) => {
    boxes.push(ringOf ? inflate(node.boundingRect, ringOf(node)) : node.boundingRect)
    for (const [x, y, width, height] of badgeBoxes.get(node) ?? [])
      boxes.push([node.pos[0] + x, node.pos[1] + y, width, height])
    return boxes.length
  })
  return (index) => boxes.slice(ends[index])
}
