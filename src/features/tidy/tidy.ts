import type { GraphItem, LGraph, LGraphGroup, Rect } from '@/graph'
import { withGroupContents } from '@/graph/edits'
import { containsRect, enclose, inflate, overlaps } from '@/base/geometry'
import { arrange, dodge, PADDING, rectOf } from './arrange'
import { blocksOf, isGroup, withAncestors, withDescendants, type Block } from './blocks'
import { gatherReroutes } from './reroutes'

const without = (blocks: Block[], others: Block[]): Block[] => {
  const left = new Set(others)
  return blocks.filter((block) => !left.has(block))
}

/** Returns a function that puts the blocks back as they are now. */
function remember(blocks: Block[]): () => void {
  const places = blocks.map(({ item }) => ({ item, pos: [...item.pos], size: [...item.size] }))
  return () => places.forEach(({ item, ...place }) => Object.assign(item, place))
}

/** Tidies the free contents of a group that cannot move. Says whether there was room to. */
function tidyInPlace(group: Block & { item: LGraphGroup }, standing: Block[]): boolean {
  const free = group.children.filter(({ isFree }) => isFree)
  if (!free.length) return true
  const moving = free.flatMap(withDescendants)
  const ancestors = withAncestors(group.parent)
  const obstacles = without(standing, [...moving, group, ...ancestors])
  const putBack = remember(moving)
  const [box, { item }] = [rectOf(group), group]

  function hasRoomFor(wanted: Rect): boolean {
    const strangers = without(obstacles, withDescendants(group))
    return (
      !item.pinned &&
      ancestors.every((ancestor) => containsRect(rectOf(ancestor), wanted)) &&
      !strangers.some((stranger) => overlaps(rectOf(stranger), wanted))
    )
  }

  const [left, top] = enclose(free.map(rectOf))!
  const inner = [box[0] + PADDING, box[1] + item.titleHeight + PADDING] as const
  for (const [x, y] of [[Math.max(left, inner[0]), Math.max(top, inner[1])], inner]) {
    arrange(free, [x, y])
    dodge(free, obstacles.map(rectOf))
    const contents = enclose(free.map(rectOf))!
    if (containsRect(box, contents)) return true
    const grown = enclose([box, inflate(contents, PADDING)])!
    if (!hasRoomFor(grown)) continue
    Object.assign(item, { pos: grown.slice(0, 2), size: grown.slice(2) })
    return true
  }
  putBack()
  return false
}

/**
 * Lays out the chosen items, or the whole graph. Only positions and the boxes of groups change.
 * Returns the groups that were left as they were, for want of room round what must not move.
 */
export function tidy(graph: LGraph, items?: Iterable<GraphItem>): LGraphGroup[] {
  const chosen = items ? withGroupContents(items) : new Set([...graph.allNodes, ...graph.groups])
  const blocks = blocksOf(graph, chosen)
  const places = new Map(graph.allNodes.map((node) => [node, String(node.pos)]))
  const outermost = blocks.filter(({ parent }) => !parent)
  const free = outermost.filter(({ isFree }) => isFree)
  const standing = without(blocks, free.flatMap(withDescendants))

  const cramped = standing
    .filter(isGroup)
    .filter((group) => !group.isFree && !tidyInPlace(group, standing))
  const area = enclose(free.map(rectOf))
  if (area) {
    const anchor = outermost.find(({ isFree, item }) => !isFree && chosen.has(item))
    arrange(free, anchor ?? [area[0], area[1]])
    dodge(free, standing.map(rectOf))
  }
  gatherReroutes(graph, (node) => places.get(node) !== String(node.pos))
  return cramped.map(({ item }) => item)
}
