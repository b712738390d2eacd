import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { LGraphGroup, type GraphItem } from '@/graph'
import { nodesAmong } from '@/graph/edits'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { useEditor } from '../editor'
import { useLock } from './lock'

/** The nodes for a subgraph's inputs and outputs can be dragged, and no command applies to them. */
const isEditable = (item: GraphItem): boolean => !(item instanceof BoundaryNode)

/**
 * The canvas's selection, for components and commands. It is renewed after each edit too. While
 * the canvas is locked it is empty, so that nothing edits what Find or the outline has selected.
 */
export const useSelection = defineStore('selection', () => {
  const { canvas, history } = useEditor()
  const lock = useLock()
  const selected = shallowRef<GraphItem[]>([])
  const items = computed(() => (lock.isLocked ? [] : selected.value))
  const renew = (): void => void (selected.value = [...canvas.selectedItems].filter(isEditable))
  canvas.selection.changed.on(renew)
  history.changed.on(renew)
  return {
    items,
    nodes: computed(() => nodesAmong(items.value)),
    groups: computed(() => items.value.filter((item) => item instanceof LGraphGroup)),
  }
})
