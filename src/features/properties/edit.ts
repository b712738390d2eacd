import type { LGraphGroup, LGraphNode } from '@/graph'

/** Changes the item as one undo step. */
export function edit<Item extends LGraphNode | LGraphGroup>(
  item: Item,
  changes: Partial<Item>,
): void {
  item.graph?.transact(() => Object.assign(item, changes))
}
