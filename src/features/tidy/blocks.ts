/** A graph as a tree, in which a group holds what lies inside it. */
import { LGraphGroup, type GraphItem, type LGraph, type LGraphNode } from '@/graph'
import { centreOf, containsPoint } from '@/base/geometry'

export interface Block {
  item: LGraphNode | LGraphGroup
  parent?: Block
  children: Block[]
  /** It may move, and so may all that it holds. */
  isFree: boolean
}

const areaOf = ({ size }: LGraphGroup): number => size[0] * size[1]

export const isGroup = (block: Block): block is Block & { item: LGraphGroup } =>
  block.item instanceof LGraphGroup

export const withDescendants = (block: Block): Block[] => [
  block,
  ...block.children.flatMap(withDescendants),
]

export const withAncestors = (block?: Block): Block[] =>
  block ? [block, ...withAncestors(block.parent)] : []

/** Every block, each before its parent. An item belongs to the smallest group round its centre. */
export function blocksOf(graph: LGraph, chosen: ReadonlySet<GraphItem>): Block[] {
  const blockOf = (item: Block['item']): Block => ({ item, children: [], isFree: false })
  const groups = [...graph.groups].sort((a, b) => areaOf(a) - areaOf(b)).map(blockOf)
  const nodes = graph.allNodes.map(blockOf)
  const areas = groups.map(({ item }) => item.boundingRect)
  const all = [...nodes, ...groups]
  all.forEach((block, index) => {
    const { item, children } = block
    const centre = centreOf(item.boundingRect)
    block.parent = groups.find(
      (_, rank) => rank > index - nodes.length && containsPoint(areas[rank], ...centre),
    )
    block.parent?.children.push(block)
    block.isFree =
      !item.pinned && (children.length ? children.every(({ isFree }) => isFree) : chosen.has(item))
  })
  return all
}
