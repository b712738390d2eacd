import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { LGraphGroup, type GraphItem } from '@/graph'
import { nodesAmong } from '@/graph/edits'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { useEditor } from './editor'

/** The nodes for a subgraph's inputs and outputs can be dragged, and no command applies to them. */
const isEditable = (item: GraphItem): boolean => !(item instanceof BoundaryNode)

/** The canvas's selection, for components and commands. It is renewed after each edit too. */
export const useSelection = defineStore('selection', () => {
  const { canvas, history } = useEditor()
  const items = shallowRef<GraphItem[]>([])
  const renew = (): void => void (items.value = [...canvas.selectedItems].filter(isEditable))
  canvas.selection.changed.on(renew)
  history.changed.on(renew)
  return {
    items,
    nodes: computed(() => nodesAmong(items.value)),
    groups: computed(() => items.value.filter((item) => item instanceof LGraphGroup)),
  }
})
