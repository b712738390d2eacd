import type { LGraphGroup, LGraphNode } from '@/graph'
import { edit } from '@/stores/editing/edit'

export function editItem<Item extends LGraphNode | LGraphGroup>(
  item: Item,
  changes: Partial<Item>,
): void {
  edit(() => Object.assign(item, changes), item.graph)
}
