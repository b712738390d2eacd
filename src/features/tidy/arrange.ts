/** Lays out blocks that are side by side in the tree, each as one box. */
import { LGraphNode, LiteGraph, type Point, type Rect } from '@/graph'
import { fitGroup } from '@/graph/edits'
import { inflate, overlaps } from '@/base/geometry'
import { textWidth } from '@/graph/node/textWidth'
import { layOut, type Box } from '@/workflow/fromPrompt/layout'
import { isGroup, withDescendants, type Block } from './blocks'

export const PADDING = 20
/** Between blocks that no link joins, as most of a group's loaders are. */
const GAP = 60

export const rectOf = ({ item }: Block): Rect => item.boundingRect

function shift(block: Block, dx: number, dy: number): void {
  for (const { item } of withDescendants(block)) item.pos = [item.pos[0] + dx, item.pos[1] + dy]
}

/** For each block, those that feed it. Of two that feed each other, the lesser flow is ignored. */
function feedersAmong(blocks: Block[]): (block: Block) => Block[] {
  const owners = new Map(
    blocks.flatMap((block) => withDescendants(block).map(({ item }) => [item, block])),
  )
  const flows = new Map(blocks.map((block) => [block, new Map<Block, number>()]))
  for (const [node, block] of owners) {
    if (!(node instanceof LGraphNode)) continue
    const inflow = flows.get(block)!
    for (const index of node.inputs.keys()) {
      const source = node.getInputNode(index)
      const feeder = source && owners.get(source)
      if (feeder && feeder !== block) inflow.set(feeder, (inflow.get(feeder) ?? 0) + 1)
    }
  }
  return (block) =>
    [...flows.get(block)!]
      .filter(([feeder, count]) => count >= (flows.get(feeder)!.get(block) ?? 0))
      .map(([feeder]) => feeder)
}

/** By id and not by place, so that tidying twice changes nothing more. */
const inFixedOrder = (a: Block, b: Block): number =>
  Number(isGroup(a)) - Number(isGroup(b)) || Number(a.item.id) - Number(b.item.id) || 0

function arrangeInside(block: Block): void {
  if (!isGroup(block) || !block.children.length) return
  const { item: group, children } = block
  arrange(children, group.pos)
  fitGroup(
    group,
    children.map(({ item }) => item),
    PADDING,
  )
  const titleWidth = textWidth(group.title, group.font_size) + 2 * PADDING
  group.size[0] = Math.max(group.size[0], Math.ceil(titleWidth))
}

/** Starts at a corner, or else gives a block that stays where it is its proper place in the flow. */
export function arrange(blocks: Block[], anchor: Readonly<Point> | Block): void {
  blocks.forEach(arrangeInside)
  const all = ('item' in anchor ? [...blocks, anchor] : [...blocks]).sort(inFixedOrder)
  const boxes = new Map(
    all.map((block): [Block, Box & { block: Block }] => {
      const [, , width, height] = rectOf(block).map(Math.ceil)
      // The layout leaves room above each box for a title, which a bounding box already holds.
      return [block, { block, pos: [0, 0], size: [width, height - LiteGraph.NODE_TITLE_HEIGHT] }]
    }),
  )
  const feedersOf = feedersAmong(all)
  layOut(
    [...boxes.values()],
    ({ block }) => feedersOf(block).map((feeder) => boxes.get(feeder)!),
    GAP,
  )

  const least = (axis: number): number =>
    all.reduce((lowest, block) => Math.min(lowest, boxes.get(block)!.pos[axis]), Infinity)
  const [from, to] =
    'item' in anchor ? [boxes.get(anchor)!.pos, rectOf(anchor)] : [[least(0), least(1)], anchor]
  for (const block of blocks) {
    const [{ pos }, now] = [boxes.get(block)!, rectOf(block)]
    const along = (axis: number): number =>
      pos[axis] + Math.round(to[axis] - from[axis]) - now[axis]
    shift(block, along(0), along(1))
  }
}

/** Moves blocks down until they are clear of the obstacles, and of each other again. */
export function dodge(blocks: Block[], obstacles: Rect[]): void {
  const taken = obstacles.map((rect) => inflate(rect, PADDING))
  const fromTop = blocks
    .map((block) => ({ block, rect: rectOf(block) }))
    .sort((a, b) => a.rect[1] - b.rect[1])
  for (const { block, rect } of fromTop) {
    const top = rect[1]
    for (let hit; (hit = taken.find((other) => overlaps(other, rect)));)
      rect[1] = Math.ceil(hit[1] + hit[3])
    if (rect[1] === top) continue
    shift(block, 0, rect[1] - top)
    taken.push(inflate(rect, PADDING))
  }
}
